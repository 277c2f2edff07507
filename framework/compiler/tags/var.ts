import type { Tag } from "../emit/scene.ts";
import type { Bindings } from "./with.ts";

export const varTag: Tag<Bindings> = {
  name: "var",
  usage: "{% var name=value %}",
  flow: "never",
  parse(tag) {
    const bindings = tag.assignments(true);
    return bindings.length > 0 ? bindings : tag.fail("needs a name and a value");
  },
  emit(node, code) {
    code.at(node);
    for (const [name, value] of node.data) code.assign(name, code.value(value));
  },
};
