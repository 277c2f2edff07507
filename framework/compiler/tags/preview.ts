// Previews are taken out of a component's template before it is parsed. So one that gets here is at fault, and this says how.
import { errors } from "../../errors/template.ts";
import type { Tag } from "../emit/scene.ts";

const NAME = /"[^"\\]*[^\s"\\][^"\\]*"|'[^'\\]*[^\s'\\][^'\\]*'/y;

export const previewTag: Tag<void> = {
  name: "preview",
  usage: '{% preview "name" %}...{% endpreview %}, in a component\'s template',
  flow: "never",
  parse(tag) {
    const { parser, opening } = tag;
    const name = (tag.cursor.match(NAME) ?? tag.fail("needs a name in quotes")).slice(1, -1).trim();
    if (parser.open.includes(previewTag)) tag.fail("cannot stand inside another preview, which needs its end first");
    tag.body("endpreview");
    tag.end();
    const earlier = parser.source.text.slice(0, opening.start).matchAll(/\{%-?\s*preview\s*(["'])\s*(.*?)\s*\1/g);
    if ([...earlier].some(([, , other]) => other === name))
      parser.fail(errors.duplicate_name("preview", name), opening);
    tag.fail("belongs in a component's own template", opening);
  },
  emit() {},
};
