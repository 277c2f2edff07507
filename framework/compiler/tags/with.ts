import type { Emitter } from "../emit/emitter.ts";
import { type Level, levelBelow, over } from "../emit/level.ts";
import { property, quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { Expression, TagNode } from "../parse/tree.ts";
import { leaveScope } from "./scoping.ts";

export type Bindings = readonly [name: string, value: Expression][];

export const withTag: Tag<Bindings> = {
  name: "with",
  usage: "{% with name=value %}...{% endwith %}",
  flow: "once",
  isLight: () => true,
  parse(tag) {
    const bindings = readBindings(tag);
    tag.body("endwith");
    return bindings;
  },
  emit(node, code) {
    if (code.level) return emitLight(code, code.level, node);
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

function emitLight(code: Emitter, level: Level, node: TagNode<Bindings>): void {
  code.at(node);
  const variables = node.data.map(([name, value]) => {
    const local = code.module.name(name);
    code.quiet(`const ${local} = ${code.value(value)};`);
    return [name, local] as const;
  });
  const locals = variables.map(([, local]) => local);
  const step = `binding(${quote(code.module.name("copy"))}, ${quote(variables.map(([name]) => name))}, [${locals}])`;
  const changes = { locals, variables: over(level.variables, variables), own: over(level.own, variables) };
  code.atLevel(levelBelow(code.module, level, step, changes), () => code.nodes(node.bodies[0]));
}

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
