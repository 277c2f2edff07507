import { Uses } from "../../template/compile/expressions.ts";
import { quote } from "../../template/compile/quote.ts";
import type { TagArguments, TagReader } from "../../template/parse/tag-reader.ts";
import type { Expression, TagSyntax } from "../../template/parse/tree.ts";
import { type Captured, capture } from "../../template/runtime/capture.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import type { Dict } from "../../template/runtime/values.ts";
import type { Library } from "../registry/library.ts";
import { CallSite } from "../render/call-site.ts";
import { renderNode } from "../render/lifecycle.ts";
import { literalsOf } from "../render/literals.ts";
import { ComponentNode, ownerOf } from "../render/node.ts";
import type { Fill } from "../slots/fills.ts";
import { checkPrefixes, generateArguments } from "./arguments.ts";
import { formatterOf, nameInTag } from "./formatter.ts";
import { generateFills, SOME_CONTENT } from "./gathering.ts";
import { generateInlineLookup } from "./set-component.ts";

export interface ComponentCall extends TagArguments {
  readonly name: Expression;
  /** Set where the call is a root of a template whose component has marks. */
  readonly isRoot?: boolean;
}

export const componentTag: TagSyntax<ComponentCall> = {
  name: "component",
  usage: '{% component "name" key=value %}...{% endcomponent %}, or {% component "name" / %}',
  parse(tag) {
    const library = tag.parser.engine as Library;
    const { opening } = tag;
    const inTag = opening.isElement ? opening.name.slice(2) : nameInTag(opening.name, tag.parser);
    const name: Expression = inTag
      ? { type: "literal", value: inTag, start: opening.start, end: opening.end }
      : readName(tag);
    const written = tag.arguments(["only"]);
    checkPrefixes(tag, written.args);
    if (!written.isSelfClosing) tag.body(formatterOf(library).endTag(inTag ?? ""));
    return { ...written, name };
  },
  generate(node, code) {
    const { name, args, flags, target, isRoot = false } = node.data;
    const literals = literalsOf(code.engine, args).map(([key, value]) => `[${quote(key)}, ${quote(value)}]`);
    const options = `{ isOnly: ${flags.includes("only")}, isRoot: ${isRoot && target === undefined}, literals: [${literals}], bodyEnd: ${node.bodyEnd}, inline: ${generateInlineLookup(code, node)} }`;
    const call = code.module.constant(`new ${code.ref(CallSite)}(engine, ${code.site(node)}, ${options})`);
    code.waiting(node, (wait) => {
      const given = generateArguments(code, wait, [code.value(name, Uses.argument), generateFills(code, node)], args);
      const parameters = [call, ...given.leading, given.args, given.kwargs, "f, s, o"];
      if (target === undefined) code.line(`${code.call(callComponent, ...parameters)};`);
      else code.assign(target, wait([code.call(captureComponent, ...parameters)]).join());
    });
  },
};

function readName(tag: TagReader): Expression {
  const { position } = tag.cursor;
  const key = tag.key();
  if (tag.cursor.atEnd || (key !== undefined && key !== "name") || (key === undefined && tag.cursor.sees(/\/\s*$/y))) {
    tag.cursor.position = position;
    tag.fail("needs a component's name first");
  }
  return tag.argument();
}

function callComponent(
  call: CallSite,
  name: unknown,
  fills: readonly Fill[],
  args: readonly unknown[],
  kwargs: Dict,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  if (output.capture.gathered !== null) {
    output.html += SOME_CONTENT;
    return;
  }
  const node = new ComponentNode(call.resolve(name), call, args, kwargs, fills, frame, scope, output);
  if (call.isRoot) node.marks = ownerOf(frame)?.marks ?? null;
  renderNode(node, output);
}

function captureComponent(
  ...[call, name, fills, args, kwargs, frame, scope, output]: Parameters<typeof callComponent>
): Captured {
  return capture(output, (inner) => callComponent(call, name, fills, args, kwargs, frame, scope, inner));
}
