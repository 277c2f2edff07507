// Attributes that the linker has merged: what it knows is text, and only the rest is worked out in a render.

import { attributeHtml } from "../../html/attributes.ts";
import { isUrlList, languageOf } from "../../html/context/languages.ts";
import { escapeText } from "../../html/escape.ts";
import { isUnfinished, mergedValue } from "../../runtime/component/attrs.ts";
import { padded, spaced } from "../../runtime/component/html-attrs.ts";
import { isBuiltIn } from "../../runtime/component/variables.ts";
import { isHarmless } from "../../runtime/escaping/attributes.ts";
import type { AttributeValue, LinkedAttributes } from "../link/links.ts";
import type { Node } from "../parse/tree.ts";
import type { Emitter } from "./emitter.ts";
import { contextAt } from "./escaping.ts";
import { emitJoined, unlessJoined } from "./joined.ts";
import { quote } from "./quote.ts";

/** `args` is code for the tag's arguments. */
export function emitAttributeValue(code: Emitter, value: AttributeValue, args: readonly string[]): string {
  if ("constant" in value) return quote(value.constant);
  if ("argument" in value) return args[value.argument] as string;
  const local = code.level?.owner?.given.get(value.given.join(":"));
  return local ?? `f.owner.given${value.given.map((key) => `[${quote(key)}]`).join("")}`;
}

/** Code for the doubt that `attrs` has its built-in meaning. A light call has checked that as it began. */
export const hiddenAttrs = (code: Emitter, mayBeHidden: boolean): string[] =>
  mayBeHidden && !code.level?.owner ? [`!${code.call(isBuiltIn, '"attrs", f, s')}`] : [];

/** Only `html_attrs` `merges` a single class or style, which tidies it. */
export function emitAttributes(
  code: Emitter,
  node: Node,
  { attributes, mustBeDefined, mayBeHidden }: LinkedAttributes,
  args: readonly string[],
  merges: boolean,
  general: () => void,
): void {
  const codeOf = (value: AttributeValue): string => emitAttributeValue(code, value, args);
  const changing = (values: readonly AttributeValue[]): string[] =>
    values.filter((value) => !("constant" in value)).map(codeOf);
  const parts = attributes.flatMap(([name, values]): Part | [] => {
    const isMerged = merges && (values.length > 1 || name === "class" || name === "style");
    if (changing(values).length > 0) return { name, values: values.map(codeOf), isMerged };
    const constants = values.map((value) => ("constant" in value ? value.constant : null));
    return attributeHtml(name, isMerged ? mergedValue(name, constants) : constants[0]) || [];
  });
  const tag = contextAt(code, node)?.tag;
  const risks = attributes.flatMap(([name, values]) => {
    const language = tag === undefined ? "text" : languageOf(tag, name);
    const data = values.filter((value) => language !== "text" && !("isCode" in value && value.isCode));
    return changing(data).map((value) => {
      const form = language === "url" && !isUrlList(name) ? code.level?.joined.get(value) : undefined;
      return `${form?.isPath ? `${form.unusual} !== null && ` : ""}!${code.call(isHarmless, quote(language), value)}`;
    });
  });
  const doubts = [
    ...risks,
    ...(tag !== undefined && !code.level?.inside && parts.some((part) => typeof part !== "string")
      ? ["o.isTraced"]
      : []),
    ...hiddenAttrs(code, mayBeHidden),
    ...changing(attributes.flatMap(([, values]) => values)).map((value) =>
      code.call(isUnfinished, unlessJoined(code, value)),
    ),
    ...changing(mustBeDefined).map((value) => `${unlessJoined(code, value)} === undefined`),
  ];
  code.at(node);
  if (doubts.length === 0) emitParts(code, parts);
  else code.choose(doubts.join(" || "), general, () => emitParts(code, parts));
}

/** The attributes that are mostly given true or false. Each path that is written for those multiplies the text after it. */
const SWITCHES =
  /^(?:disabled|checked|selected|hidden|required|readonly|open|multiple|autofocus|inert|(?:aria|data)-.*)$/;

/** Finished text, or code for the values of one attribute. */
type Part = string | Changing;
type Changing = { readonly name: string; readonly values: readonly string[]; readonly isMerged: boolean };

function emitParts(code: Emitter, parts: readonly Part[]): void {
  const codeOf = ({ name, values, isMerged }: Changing): string =>
    isMerged ? code.call(mergedValue, quote(name), `[${values.join(", ")}]`) : values.join();
  // An attribute may print nothing, so each brings the space on the side of one that is sure to print.
  const sure = parts.length === 1 ? 0 : parts.findIndex((part) => typeof part === "string");
  if (sure < 0) {
    const all = (parts as Changing[]).map((part) => code.call(attributeHtml, quote(part.name), codeOf(part)));
    if (all.length > 0) code.line(`o.html += ${all.reduce((html, next) => code.call(spaced, html, next))};`);
    return;
  }
  for (const [index, part] of parts.entries()) {
    const [before, after] = [index > sure ? " " : "", index < sure ? " " : ""];
    if (typeof part === "string") {
      code.text(before + part);
      continue;
    }
    const form = code.level?.joined.get(codeOf(part));
    const value = form?.unusual ?? code.module.temporary();
    if (!form) code.quiet(`${value} = ${codeOf(part)};`);
    code.block((leaveIf) => {
      const isSwitch = !form && SWITCHES.test(part.name);
      if (isSwitch && !attributeHtml(part.name, false)) leaveIf(`${value} === false`, () => {});
      if (isSwitch) leaveIf(`${value} === true`, () => code.text(before + attributeHtml(part.name, true) + after));
      const html = code.call(attributeHtml, quote(part.name), value);
      leaveIf(form ? `${value} !== null` : `typeof ${value} !== "string"`, () =>
        code.line(`o.html += ${code.call(padded, quote(before), html, quote(after))};`),
      );
      code.text(`${before}${escapeText(part.name)}="`);
      if (form) emitJoined(code, form);
      else code.line(`o.html += ${code.call(escapeText, value)};`);
      code.text(`"${after}`);
    });
  }
}
