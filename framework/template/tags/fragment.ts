import type { TagSyntax } from "../parse/tree.ts";
import { captureBody } from "../runtime/bodies.ts";

/** The data is the variable's name. */
export const fragmentTag: TagSyntax<string> = {
  name: "fragment",
  usage: "{% fragment as name %}...{% endfragment %}",
  flow: "never",
  parse(tag) {
    tag.expect("as");
    const target = tag.variable();
    tag.body("endfragment");
    return target;
  },
  generate(node, code) {
    code.waiting(node, (wait) => {
      // Waiting here reports a failure even if the variable is never printed.
      code.assign(node.data, wait([code.call(captureBody, code.body(node.bodies[0]), "f, s, o")]).join());
    });
  },
};
