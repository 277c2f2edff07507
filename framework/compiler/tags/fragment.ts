import { captureBody } from "../../runtime/render/bodies.ts";
import type { Tag } from "../emit/scene.ts";

/** The data is the variable's name. */
export const fragmentTag: Tag<string> = {
  name: "fragment",
  usage: "{% fragment as name %}...{% endfragment %}",
  flow: "never",
  parse(tag) {
    tag.expect("as");
    const target = tag.variable();
    tag.body("endfragment");
    return target;
  },
  emit(node, code) {
    code.waiting(node, ({ wait }) => {
      // Waiting here reports a failure even if the variable is never printed.
      code.assign(node.data, wait([code.call(captureBody, code.captured(node.bodies[0]), "f, s, o")]).join());
    });
  },
};
