import { Uses } from "../compile/expressions.ts";
import { quote } from "../compile/quote.ts";
import type { Expression, TagSyntax } from "../parse/tree.ts";
import { captureBody } from "../runtime/bodies.ts";
import { equals } from "../runtime/compare.ts";
import type { Frame } from "../runtime/frame.ts";
import { thenAll } from "../runtime/lift.ts";
import type { Output } from "../runtime/output.ts";
import type { Scope } from "../runtime/scope.ts";
import { type Disorder, loopAt, turnOf } from "../runtime/turns.ts";
import type { Site } from "../source.ts";
import { disorderOf } from "./cycle.ts";

interface Memory {
  last?: unknown[];
  /** Once one pass has had to wait, the later ones take their turn after it. */
  hasWaited: boolean;
}

export const ifchangedTag: TagSyntax<{ readonly values: readonly Expression[]; readonly disorder: Disorder }> = {
  name: "ifchanged",
  usage: "{% ifchanged value %}...{% else %}...{% endifchanged %}",
  flow: "branch",
  parse(tag) {
    const data = { values: tag.values(), disorder: disorderOf(tag) };
    if (tag.body("else", "endifchanged") === "else") tag.body("endifchanged");
    else tag.bodies.push([]);
    return data;
  },
  generate(node, code) {
    const { values } = node.data;
    code.waiting(node, (wait) => {
      const memory = code.call(memoryOf, code.site(node), "f, s");
      const watched = values.map((value) => code.value(value, Uses.test));
      if (values.length === 0) watched.push(code.call(captureBody, code.body(node.bodies[0]), "f, s, o"));
      const [now] = wait([code.call(inOrder, memory, `[${watched}]`, quote(node.data.disorder), "s, o")]);
      code.line(`if (${code.call(hasChanged, memory, `${now}`)}) {`);
      if (values.length === 0) code.result(`${now}[0]`, node);
      else code.nodes(node.bodies[0]);
      code.line("} else {");
      code.nodes(node.bodies[1]);
      code.line("}");
    });
  },
};

/** The tag remembers for one run of the loop around it, also through an include. */
function memoryOf(site: Site, frame: Frame, scope: Scope): Memory {
  const loop = loopAt(scope);
  if (loop) loop.state ??= new Map();
  const state = loop?.state ?? frame.state;
  if (!state.has(site)) state.set(site, { hasWaited: false });
  return state.get(site) as Memory;
}

function inOrder(memory: Memory, values: unknown[], disorder: Disorder, scope: Scope, output: Output): unknown {
  const turn = turnOf(memory.hasWaited ? "body" : disorder, scope, output);
  memory.hasWaited ||= values.some((value) => value instanceof Promise);
  return thenAll([turn, ...values], (resolved) => resolved.slice(1));
}

function hasChanged(memory: Memory, values: unknown[]): boolean {
  const { last } = memory;
  memory.last = values;
  return !last || !equals(last, values);
}
