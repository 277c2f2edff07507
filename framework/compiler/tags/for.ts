import { CHUNK_LENGTH } from "../../runtime/render/chunks.ts";
import { forwardItems, loopItems, loopOver, unpack } from "../../runtime/tags/loops.ts";
import type { Emitter } from "../emit/emitter.ts";
import { Uses } from "../emit/expressions.ts";
import { levelBelow, over } from "../emit/level.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import { isLight } from "../link/light.ts";
import type { Expression, Node } from "../parse/tree.ts";
import { leaveScope } from "./scoping.ts";

interface For {
  readonly names: readonly string[];
  readonly items: Expression;
  readonly isReversed: boolean;
}

/** Splits off the text that follows a body's last value, as `</li>` does. It then joins the start of the next pass. */
function withoutClosing(body: readonly Node[], { scene }: Emitter): [readonly Node[], string] {
  const { points, bodyEdges } = scene.unit.markup;
  const last = body.at(-1);
  const isPlain = last?.type === "text" && !points.get(last)?.length && !bodyEdges.has(last);
  return isPlain && body.at(-2)?.type === "print" ? [body.slice(0, -1), last.text] : [body, ""];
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
      const [body, closing] = withoutClosing(node.bodies[0] ?? [], code);
      if (closing) code.quiet("p = 0;");
      code.line(`for (let ${index} = first; ${index} < length; ${index}++) {`);
      if (names.length > 1) code.at(node);
      const item = `items[${index} - first]`;
      code.line(
        `const ${names.length > 1 ? `[${locals.join(", ")}] = ${code.call(unpack, item, names.length)}` : `${locals} = ${item}`};`,
      );
      const pending = closing ? ["", closing] : [""];
      code.draft.pending = pending;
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
          code.nodes(body),
        );
      } else {
        const bound = variables.map(([name, local], at) =>
          at === 0 ? `.withItem(${quote(name)}, ${local}, ${loop}, ${index})` : `.bind(${quote(name)}, ${local})`,
        );
        code.quiet(`s = s${bound.join("")};`);
        code.nodes(body);
      }
      code.line(`if (o.html.length > ${CHUNK_LENGTH}) o.cut();`);
      if (closing) code.quiet("p = 1;");
      // As in Django, what one pass assigns is there for the next.
      code.line(isLit || code.assigned.size > 0 ? "}" : "s = outer;\n}");
      if (code.assigned.size > 0) code.line(`${loop}.stream?.carry(s, ${quote([...code.assigned.keys()])});`);
      code.draft.pending = pending;
      if (node.bodies[1]) code.choose("length === 0", () => code.nodes(node.bodies[1]));
      const assigned = [...code.assigned];
      code.assigned.clear();
      code.quiet(`s = ${leaveScope(code, "s", "outer", assigned, names) ?? "outer"};`);
    });
  },
};
