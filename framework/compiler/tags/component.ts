import { errors as componentErrors } from "../../errors/component.ts";
import { languageOf } from "../../html/context/languages.ts";
import { CallSite } from "../../runtime/component/call-site.ts";
import { callComponent, captureComponent } from "../../runtime/component/calls.ts";
import { LinkedCall } from "../../runtime/component/linked-call.ts";
import { isHarmless } from "../../runtime/escaping/attributes.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { attributeIn } from "../analyse/escaping.ts";
import type { Emitter } from "../emit/emitter.ts";
import { Uses } from "../emit/expressions.ts";
import { forwardedEntries, forwardingDoubts, spreadKwargs } from "../emit/forwarding.ts";
import { emitInlinedCall } from "../emit/inlining.ts";
import type { Entry } from "../emit/kwargs.ts";
import { localOf } from "../emit/level.ts";
import { emitLightCall } from "../emit/light-calls.ts";
import { CONSTANT, quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { Stops } from "../emit/waiting.ts";
import { isLight } from "../link/light.ts";
import { formatterOf, inlineNames, nameInTag } from "../parse/formatter.ts";
import type { ComponentCall } from "../parse/known-tags.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { Argument, Expression, TagNode } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import { checkPrefixes, emitArguments } from "./arguments.ts";
import { emitFills } from "./call-body.ts";

export const componentTag: Tag<ComponentCall> = {
  name: "component",
  usage: '{% component "name" key=value %}...{% endcomponent %}, or {% component "name" / %}',
  parse(tag) {
    const { library } = tag.parser;
    const { opening } = tag;
    const inTag = opening.isElement ? opening.name.slice(2) : nameInTag(opening.name, tag.parser);
    const name: Expression = inTag
      ? { type: "literal", value: inTag, start: opening.start, end: opening.end }
      : readName(tag);
    const written = tag.arguments(["only"]);
    checkPrefixes(tag, written.args);
    // An open <c-vars> would be reported as unclosed, and a <c-slot> may never render, so neither waits for a render.
    const isCotton = opening.isElement && (inTag === "slot" || (inTag === "vars" && !written.isSelfClosing));
    if (isCotton && ![...library.componentNames(), ...tag.memory(inlineNames)].includes(inTag))
      tag.parser.fail(componentErrors.unknown_component(inTag, []), opening);
    if (!written.isSelfClosing) tag.body(formatterOf(library).endTag(inTag ?? ""));
    return { ...written, name };
  },
  emit(node, code) {
    const { name, args } = node.data;
    const inlined = code.scene.links.calls.get(node);
    const isLit = Boolean(inlined) && (code.level !== undefined || isLight(node, { links: code.scene.links }));
    const isSettled = ({ key = "", value }: Argument): boolean =>
      (value.type === "literal" &&
        (!isByContext(code.scene.library) || isHarmless(languageOf("script", attributeIn(key)), value.value))) ||
      (value.type === "variable" && CONSTANT.test(localOf(code.level, value.name) ?? ""));
    // Any other call has a function of its own, in which it can set the marks.
    if (isLit && inlined?.callee.isPlain && inlined.callee.marks === "none" && args.every(isSettled)) {
      code.block((leaveIf) => emitCall(code, node, isLit, { wait: (values) => [...values], leaveIf } as Stops));
      // A site inside the component would lend its chain to a later error that has none.
      if (!code.level?.inside) code.at(node);
    } else code.waiting(node, (stops) => emitCall(code, node, isLit, stops), literalText(name));
  },
};

function emitCall(code: Emitter, node: TagNode<ComponentCall>, isLit: boolean, stops: Stops): void {
  const { name, args, target } = node.data;
  const inlined = code.scene.links.calls.get(node);
  const call = emitCallSite(code, node, inlined !== undefined);
  const leading = [code.value(name, Uses.argument), emitFills(code, node, Boolean(inlined))];
  const forwarding = inlined?.forwarding;
  const listed = forwarding ? args.filter(({ key }) => key !== undefined) : args;
  const given = emitArguments(code, stops.wait, leading, listed, node, isLit);
  const marks = code.marksFor(node);
  const parameters = (): string[] => {
    const kwargs = forwarding ? spreadKwargs(code, args, given.values) : given.kwargs;
    return [call, ...given.leading, given.args, kwargs, "f, s, o", marks];
  };
  const general = (): void => {
    code.at(node);
    code.line(`${code.call(callComponent, ...parameters())};`);
  };
  if (target !== undefined) code.assign(target, stops.wait([code.call(captureComponent, ...parameters())]).join());
  else if (!inlined) general();
  else {
    const { renamed, defaults = [] } = inlined.completion ?? {};
    const doubts = forwarding ? forwardingDoubts(code, forwarding) : [];
    if (doubts.length > 0) stops.leaveIf(doubts.join(" || "), () => code.general(general));
    const written = forwarding
      ? forwardedEntries(code, forwarding, given.values)
      : args.map(({ key = "" }, at): Entry => [key, given.values[at] as string]);
    const joined = new Map([...(forwarding ? (code.level?.joined ?? []) : []), ...given.joined]);
    // In the order that the steps would leave them in.
    const entries = written.filter(([key]) => !renamed?.has(key));
    for (const [key, value] of written) if (renamed?.has(key)) entries.push([renamed.get(key) as string, value]);
    for (const [key, value] of defaults) entries.push([key, quote(value)]);
    (isLit ? emitLightCall : emitInlinedCall)(
      code,
      node,
      inlined,
      { call, fills: given.leading[1] as string, entries, joined, general },
      stops,
    );
  }
}

const searched = (): { found?: boolean } => ({});

/** The template being compiled is searched once, and not for each of its calls. */
function definesComponents(code: Emitter, text: string): boolean {
  const memory = code.memory(searched);
  memory.found ??= text.includes("set_component");
  return memory.found;
}

function emitCallSite(code: Emitter, node: TagNode<ComponentCall>, isLinked: boolean): string {
  const { names, unit } = code.scene;
  const options = [
    node.data.flags.includes("only") && "isOnly: true",
    node.bodyEnd !== undefined && `bodyEnd: ${node.bodyEnd}`,
    names.source === "source" && definesComponents(code, unit.source.text) && "inlineIn: template",
  ];
  const parameters = `${names.library}, ${code.site(node)}, { ${options.filter(Boolean).join(", ")} }`;
  const name = quote(literalText(node.data.name) ?? "");
  const made = isLinked ? code.call(LinkedCall, "template", name, parameters) : code.call(CallSite, parameters);
  return code.module.constant(`new ${made}`, "call");
}

function readName(tag: TagReader): Expression {
  const { position } = tag.cursor;
  const key = tag.key();
  if (tag.cursor.atEnd || (key !== undefined && key !== "name") || (key === undefined && tag.cursor.sees(/\/\s*$/y))) {
    tag.cursor.position = position;
    tag.fail("needs a component's name first");
  }
  return tag.argument();
}
