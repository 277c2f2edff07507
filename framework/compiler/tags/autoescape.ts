import type { Tag } from "../emit/scene.ts";

export const autoescapeTag: Tag<boolean> = {
  name: "autoescape",
  usage: "{% autoescape on %} or {% autoescape off %}, up to {% endautoescape %}",
  flow: "once",
  parse(tag) {
    const isOn = tag.accept("on");
    if (!isOn && !tag.accept("off")) tag.fail('needs "on" or "off"');
    tag.body("endautoescape");
    return isOn;
  },
  emit(node, code) {
    const { name, assigned } = code.function(() => code.nodes(node.bodies[0]));
    code.inherit(assigned);
    code.line(`s = ${name}(f.escaping(${node.data}), s, o, ${code.marksFor()});`);
  },
};
