import { spaceless } from "../../runtime/tags/spaceless.ts";
import type { Tag } from "../emit/scene.ts";

export const spacelessTag: Tag<void> = {
  name: "spaceless",
  usage: "{% spaceless %}...{% endspaceless %}",
  flow: "once",
  parse: (tag) => void tag.body("endspaceless"),
  emit(node, code) {
    const { name, assigned } = code.function(() => code.nodes(node.bodies[0]));
    code.inherit(assigned);
    code.line(`s = ${code.call(spaceless, name, "f, s, o", code.marksFor())};`);
  },
};
