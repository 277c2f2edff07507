// A call such as `<c-badge tone="ok">` passes the same text every time. Once it is hot, it gets a copy of the
// component's template in which that text has merged with the markup around it.
import { escapeText } from "../../html/escape.ts";
import { isOrdinaryName } from "../../template/compile/lookups.ts";
import { quote } from "../../template/compile/quote.ts";
import type { Engine } from "../../template/engine.ts";
import { type Argument, isTag, type Node, type TagSyntax, tagAt } from "../../template/parse/tree.ts";
import { toText } from "../../template/runtime/values.ts";
import { ifTag } from "../../template/tags/if.ts";
import type { Variant } from "../../template/template.ts";

type Literal = readonly [name: string, value: string | number];

/** Kwargs that are written out at a call, and print the same with and without escaping. */
export type Literals = readonly Literal[];

export function literalsOf(engine: Engine, args: readonly Argument[]): Literals {
  return args.flatMap(({ key, value: expression }) => {
    if (key === undefined || expression.type !== "literal" || !isOrdinaryName(engine, key)) return [];
    const { value } = expression;
    return typeof value === "number" || (typeof value === "string" && escapeText(value) === value)
      ? [[key, value]]
      : [];
  });
}

/**
 * Prints its first body if the innermost data has the expected values, and otherwise its second. So nothing is assumed
 * about what schemas, hooks or the template itself do to the kwargs.
 */
const expectTag: TagSyntax<Literals> = {
  name: "expected kwargs",
  usage: "",
  parse: () => [],
  generate({ data, bodies }, code) {
    const tests = data.map(([name, value]) => `s.data[${quote(name)}] === ${quote(value)}`);
    code.line(`if (s.data !== null && ${tests.join(" && ")}) {`);
    code.nodes(bodies[0]);
    code.line("} else {");
    code.line(`${code.body(bodies[1])}(f, s, o);`);
    code.line("}");
  },
};

function literalIn(node: Node, literals: Literals): Literal | undefined {
  const variable = node.type === "print" && node.value.type === "variable" ? node.value.name : undefined;
  return literals.find(([name]) => name === variable);
}

/** Those of the literals that `withLiterals` would merge into this template. */
export function printedBy(nodes: readonly Node[], literals: Literals): Literals {
  const printed = (body: readonly Node[]): (Literal | undefined)[] =>
    body.flatMap((node) => (isTag(node, ifTag) ? node.bodies.flatMap(printed) : [literalIn(node, literals)]));
  const found = new Set(printed(nodes));
  return literals.filter((literal) => found.has(literal));
}

export function withLiterals(literals: Literals): Variant {
  return function merged(nodes): Node[] {
    const result: Node[] = [];
    let run: Node[] = [];
    for (const node of nodes) {
      if (node.type === "text" || literalIn(node, literals)) run.push(node);
      else {
        result.push(
          ...expecting(run, literals),
          isTag(node, ifTag) ? { ...node, bodies: node.bodies.map(merged) } : node,
        );
        run = [];
      }
    }
    return [...result, ...expecting(run, literals)];
  };
}

/** A run of text and of prints of the literals, as one text. */
function expecting(run: readonly Node[], literals: Literals): readonly Node[] {
  const data = printedBy(run, literals);
  if (data.length === 0) return run;
  const first = run[0] as Node;
  const text = run.map((node) => (node.type === "text" ? node.text : toText(literalIn(node, literals)?.[1]))).join("");
  return [tagAt(first, expectTag, data, [{ type: "text", text, start: first.start, end: first.end }], run)];
}
