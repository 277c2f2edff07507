import type { TagSyntax } from "../parse/tree.ts";
import type { Bindings } from "./with.ts";

export const varTag: TagSyntax<Bindings> = {
  name: "var",
  usage: "{% var name=value %}",
  flow: "never",
  parse(tag) {
    const bindings = tag.assignments(true);
    return bindings.length > 0 ? bindings : tag.fail("needs a name and a value");
  },
  generate(node, code) {
    code.at(node);
    for (const [name, value] of node.data) code.assign(name, code.value(value));
  },
};
