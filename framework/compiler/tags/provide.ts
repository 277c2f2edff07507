import { PROVIDE_USAGE, providedAt } from "../../runtime/component/provide.ts";
import type { Tag } from "../emit/scene.ts";
import { splitName } from "../parse/known-tags.ts";
import type { Argument } from "../parse/tree.ts";
import { checkPrefixes, emitNamed } from "./arguments.ts";

export const provideTag: Tag<readonly Argument[]> = {
  name: "provide",
  usage: PROVIDE_USAGE,
  flow: "once",
  parse(tag) {
    const { args, isSelfClosing, target } = tag.arguments();
    if (args.length === 0) tag.fail("needs a name");
    if (target !== undefined || splitName(args).rest.some(({ kind }) => kind === "positional"))
      tag.fail("takes its values as key=value");
    checkPrefixes(tag, args);
    if (!isSelfClosing) tag.body("endprovide");
    return args;
  },
  emit(node, code) {
    code.waiting(node, ({ wait }) => {
      const { written, args, kwargs } = emitNamed(code, wait, node.data);
      code.quiet(`const outside = o.place;\no.place = ${code.call(providedAt, "outside", written, args, kwargs)};`);
      code.nodes(node.bodies[0]);
      code.quiet("o.place = outside;");
    });
  },
};
