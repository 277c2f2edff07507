import { CHUNK_LENGTH } from "../../runtime/render/chunks.ts";
import { forwardItems, loopItems, loopOver, unpack } from "../../runtime/tags/loops.ts";
import { Uses } from "../emit/expressions.ts";
import { levelBelow, over } from "../emit/level.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import { isLight } from "../link/light.ts";
import type { Expression } from "../parse/tree.ts";
import { leaveScope } from "./scoping.ts";

interface For {
  readonly names: readonly string[];
  readonly items: Expression;
  readonly isReversed: boolean;
}

export const forTag: Tag<For> = {
  name: "for",
  usage: "{% for item in items %}...{% empty %}...{% endfor %}",
  flow: "loop",
  isLight: () => true,
  parse(tag) {
    const names = [tag.variable()];
    while (tag.cursor.accept(",")) names.push(tag.variable());
    tag.expect("in");
    const data = { names, items: tag.expression(), isReversed: tag.accept("reversed") };
    if (tag.body("empty", "endfor") === "empty") tag.body("endfor");
    return data;
  },
  emit(node, code) {
    const { names, isReversed } = node.data;
    const { module } = code;
    const isLit = code.level !== undefined || isLight(node, { links: code.scene.links });
    code.waiting(node, ({ wait }) => {
      // In a stream the code after the wait runs once for each item, so no earlier text may be left for it to write.
      code.draft.flush();
      const source = code.value(node.data.items, Uses.items);
      const [items] = wait([code.call(isReversed ? loopItems : forwardItems, source, "o")]);
      const [loop, index] = [module.name("loop"), module.name("index")];
      const locals = names.map((name) => module.name(name));
      code.line(`const items = ${items}${isReversed ? ".toReversed()" : ""};`);
      code.line(`const ${loop} = ${code.call(loopOver, "items, s")}, { outer, first, length } = ${loop};`);
      code.line(`for (let ${index} = first; ${index} < length; ${index}++) {`);
      if (names.length > 1) code.at(node);
      const item = `items[${index} - first]`;
      code.line(
        `const ${names.length > 1 ? `[${locals.join(", ")}] = ${code.call(unpack, item, names.length)}` : `${locals} = ${item}`};`,
      );
      const variables = names.map((name, at) => [name, locals[at] as string] as const);
      if (isLit) {
        const { level } = code;
        const step = `item(${loop}, ${index}, ${quote(names)}, [${locals.join(", ")}])`;
        const changes = {
          variables: over(level?.variables, variables),
          own: over(level?.own, variables),
          loop: { loop, index },
        };
        code.atLevel(levelBelow(module, level, step, { ...changes, locals: [loop, index, ...locals] }), () =>
          code.nodes(node.bodies[0]),
        );
      } else {
        const bound = variables.map(([name, local], at) =>
          at === 0 ? `.withItem(${quote(name)}, ${local}, ${loop}, ${index})` : `.bind(${quote(name)}, ${local})`,
        );
        code.line(`s = s${bound.join("")};`);
        code.nodes(node.bodies[0]);
      }
      code.line(`if (o.html.length > ${CHUNK_LENGTH}) o.cut();`);
      // As in Django, what one pass assigns is there for the next.
      code.line(isLit || code.assigned.size > 0 ? "}" : "s = outer;\n}");
      if (code.assigned.size > 0) code.line(`${loop}.stream?.carry(s, ${quote([...code.assigned.keys()])});`);
      if (node.bodies[1]) code.choose("length === 0", () => code.nodes(node.bodies[1]));
      const assigned = [...code.assigned];
      code.assigned.clear();
      code.quiet(`s = ${leaveScope(code, "s", "outer", assigned, names) ?? "outer"};`);
    });
  },
};
