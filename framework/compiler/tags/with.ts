import type { Emitter } from "../emit/emitter.ts";
import { property, quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { Expression } from "../parse/tree.ts";
import { leaveScope } from "./scoping.ts";

export type Bindings = readonly [name: string, value: Expression][];

export const withTag: Tag<Bindings> = {
  name: "with",
  usage: "{% with name=value %}...{% endwith %}",
  flow: "once",
  parse(tag) {
    const bindings = readBindings(tag);
    tag.body("endwith");
    return bindings;
  },
  emit(node, code) {
    const { name, assigned } = code.function(() => code.nodes(node.bodies[0]));
    const run = `${name}(f, ${emitBindings(code, "s", node.data)}, o, ${code.marksFor()})`;
    const after = leaveScope(
      code,
      run,
      "s",
      assigned,
      node.data.map(([bound]) => bound),
    );
    code.at(node);
    code.line(after ? `s = ${after};` : `${run};`);
  },
};

/** Reads `a=1 b=2`, or the older `1 as a and 2 as b`. */
export function readBindings(tag: TagReader): Bindings {
  const bindings = tag.assignments();
  if (bindings.length > 0) return bindings;
  do {
    const value = tag.expression();
    tag.expect("as");
    bindings.push([tag.variable(), value]);
  } while (tag.accept("and"));
  return bindings;
}

/** Code for `base` with the bindings added. Their values all see the scope before the tag. */
export function emitBindings(code: Emitter, base: string, bindings: Bindings): string {
  const [first] = bindings;
  if (!first) return base;
  if (bindings.length === 1) return `${base}.bind(${quote(first[0])}, ${code.value(first[1])})`;
  return `${base}.withData({ ${bindings.map(([name, value]) => `${property(name)}: ${code.value(value)}`).join(", ")} })`;
}
