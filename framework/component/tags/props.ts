import { generateThunk, Uses } from "../../template/compile/expressions.ts";
import type { Generator } from "../../template/compile/generator.ts";
import { quote } from "../../template/compile/quote.ts";
import type { Expression, TagNode, TagSyntax } from "../../template/parse/tree.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import type { Template } from "../../template/template.ts";
import { applyProps, PROPS, type Props } from "../props.ts";
import { ownerOf } from "../render/node.ts";

export interface PropsData {
  readonly props: readonly { readonly name: string; readonly initial: Expression | undefined }[];
  /** Whether it belongs to a `{% set_component %}` rather than to the template. */
  readonly isInline: boolean;
}

const PROP_NAME = /[^\s,="'({[|]+/y;
const generated = (): Map<TagNode, string> => new Map();
const templateHasProps = (): { value: boolean } => ({ value: false });

export const propsTag: TagSyntax<PropsData> = {
  name: "props",
  usage: '{% props title variant="primary" %}, once, outside other tags',
  flow: "never",
  parse(tag) {
    const enclosing = tag.parser.open.at(-1)?.name ?? "extends";
    const isInline = enclosing === "set_component";
    const seen = tag.memory(templateHasProps);
    if (!isInline && (enclosing !== "extends" || seen.value)) tag.fail("is in the wrong place");
    seen.value ||= !isInline;
    const props: PropsData["props"][number][] = [];
    while (!tag.cursor.atEnd) {
      const name = tag.cursor.match(PROP_NAME) ?? tag.fail("needs the names of the inputs");
      if (props.some((prop) => prop.name === name)) tag.fail(`declares "${name}" twice`);
      props.push({ name, initial: tag.cursor.acceptAdjacent("=") ? tag.argument(",") : undefined });
      tag.cursor.accept(",");
    }
    return { props, isInline };
  },
  define(node, code) {
    if (!node.data.isInline)
      code.module.statement(`template.declarations.set(${quote(PROPS)}, ${generateProps(code, node)});`);
  },
  generate(node, code) {
    if (node.data.isInline) return;
    code.at(node);
    code.line(`s = ${code.call(declareInPlace, "template", generateProps(code, node), "f, s, o")};`);
  },
};

export function generateProps(code: Generator, node: TagNode<PropsData>): string {
  const known = code.memory(generated);
  const entries = (): string[] =>
    node.data.props.map(
      ({ name, initial }) => `[${quote(name)}, ${initial ? generateThunk(code, initial, Uses.argument) : null}]`,
    );
  if (!known.has(node)) known.set(node, code.module.constant(`[${entries()}]`));
  return known.get(node) as string;
}

/** A component has its props before it renders. An included template, or a page, takes them from the variables. */
function declareInPlace(template: Template, props: Props, frame: Frame, scope: Scope, output: Output): Scope {
  const own = ownerOf(frame)?.template;
  // A partial that is a component's template never reaches this tag, so the same source means the same props.
  if (own?.template.source === template.source) return scope;
  const values = Object.fromEntries(props.map(([name]) => [name, scope.find(name)?.read(name)]));
  applyProps(props, template.source.name, values, frame, scope, output);
  return scope.withData(values);
}
