// Literal text and printed values.

import type { HtmlContext } from "../../html/context/context.ts";
import { isOrdinaryValue, isTextContext } from "../../html/context/context.ts";
import { isUrlList } from "../../html/context/languages.ts";
import { escapeText } from "../../html/escape.ts";
import { printAuthored } from "../../runtime/escaping/landing.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { attributesOf } from "../../runtime/render/marks.ts";
import { print, printPlain } from "../../runtime/render/print.ts";
import { printRoot } from "../../runtime/render/roots.ts";
import { isAuthored, rendersBodies } from "../analyse/escaping.ts";
import type { Node, PrintNode, TagNode, TextNode } from "../parse/tree.ts";
import { emitAttributes } from "./attributes.ts";
import type { Emitter } from "./emitter.ts";
import { contextAt, landingOf } from "./escaping.ts";
import { Uses } from "./expressions.ts";
import { emitSlot } from "./inlining.ts";
import { emitJoined, type Joined } from "./joined.ts";
import { localOf } from "./level.ts";
import { quote } from "./quote.ts";
import type { Tag } from "./scene.ts";

/** Writes the text with the attributes for scoped CSS and for root marks in its start tags, and a page's body as chunks of its own. */
export function emitText(code: Emitter, node: TextNode): void {
  const { scene, marks } = code;
  const edges = [...(scene.unit.markup.bodyEdges.get(node) ?? [])];
  let from = 0;
  const writeUpTo = (offset: number): void => {
    const isEdge = edges[0] !== undefined && edges[0] <= offset;
    const end = isEdge ? (edges.shift() as number) : offset;
    code.text(node.text.slice(from, end));
    from = end;
    if (!isEdge) return;
    code.line("o.cut();");
    writeUpTo(offset);
  };
  for (const { offset, isRoot } of scene.unit.markup.points.get(node) ?? []) {
    writeUpTo(offset);
    if (scene.scopeAttribute) code.text(` ${scene.scopeAttribute}`);
    if (!isRoot || marks === "none") continue;
    if (marks === "some") code.choose("m !== null", () => code.line(`o.html += ${code.call(attributesOf, "m")};`));
    else {
      code.text(` data-hc-instance="${marks.head}`);
      code.line("o.html += m.instances;");
      if ("tails" in marks) emitTail(code, marks.tails);
      code.text('"');
    }
  }
  writeUpTo(node.text.length);
}

function emitTail(code: Emitter, tails: readonly string[]): void {
  code.block((leaveIf) => {
    leaveIf('m.tail === ""', () => {});
    for (const tail of tails.slice(1)) leaveIf(`m.tail === ${quote(tail)}`, () => code.text(tail));
    code.text(tails[0] as string);
  });
}

export function emitPrint(code: Emitter, node: PrintNode): void {
  const { texts, attributes, slots } = code.scene.links;
  const [text, linked, slot] = [texts.get(node), attributes.get(node), slots.get(node)];
  const print = (): void => {
    code.at(node);
    const value = code.value(node.value, Uses.print);
    const context =
      isByContext(code.scene.library) && isAuthored(node.value) ? (contextAt(code, node) ?? { state: "" }) : undefined;
    // What the author wrote is code, wherever it lands.
    if (context && (context.state !== "text" || isAuthored(node.value, false)))
      code.line(`${code.call(printAuthored, "o", value, code.site(node))};`);
    else code.result(value, node);
  };
  const general = (): void => code.general(print);
  if (text !== undefined) code.text(text);
  else if (linked) emitAttributes(code, node, linked, [], false, general);
  else if (slot) emitSlot(code, node, slot, "{}", () => {}, general);
  else print();
}

/** Prints a value where `node` stands. */
export function emitResult(code: Emitter, value: string, node: Node): void {
  const [landing, site, marks] = [landingOf(code, node), code.site(node), code.marksFor(node)];
  const { level } = code;
  if (level) {
    const kept = code.module.temporary();
    const write = (): void => {
      const quick = landing ? `${landing}.printPlain(f, o, ${kept})` : code.call(printPlain, "f, o", kept);
      const rest = [kept, site, marks, landing ?? []].flat().join(", ");
      // Light code inside a call is never traced.
      const context = contextAt(code, node);
      const isText =
        level.inside && (!landing || (context && isOrdinaryValue(context)))
          ? `typeof ${kept} === "string" && f.autoescape`
          : undefined;
      if (isText) code.line(`if (${isText}) o.html += ${code.call(escapeText, kept)};`);
      code.line(
        `${isText ? "else " : ""}if (${marks === "m" ? "m !== null || " : ""}!${quick}) ${level.spot}.print(${rest});`,
      );
    };
    const name = node.type === "print" && node.value.type === "variable" ? node.value.name : "";
    const sure = localOf(level, name);
    // A class's data mostly has the kwarg of the same name.
    const local = sure ?? level.owner?.given.get(name);
    const form = local && marks === "null" ? level.joined.get(local) : undefined;
    if (!form || !fitsAsItIs(form, contextAt(code, node))) {
      code.line(`${kept} = ${value};`);
      write();
      return;
    }
    if (!sure) code.quiet(`${kept} = ${value};`);
    code.choose(
      `${form.unusual} === null && ${sure ? "" : `${kept} === ${local} && `}f.autoescape`,
      () => emitJoined(code, form),
      () => {
        if (sure) code.quiet(`${kept} = ${value};`);
        write();
      },
    );
  } else if (landing) code.line(`${landing}.print(f, o, ${value}, ${site}, ${marks});`);
  else
    code.line(
      `${marks === "m" ? code.call(printRoot, "f, o", value, site, marks) : code.call(print, "f, o", value, site)};`,
    );
}

export function emitTag(code: Emitter, node: TagNode): void {
  const write = (): void => (node.syntax as Tag).emit(node, code);
  const landing = rendersBodies(node) && landingOf(code, node);
  if (!landing) write();
  else {
    const { name } = code.function(write);
    code.at(node);
    code.line(`${landing}.enclose(f, o, ${code.site(node)}, (o) => ${name}(f, s, o, null));`);
  }
}

function fitsAsItIs({ isPath }: Joined, context: HtmlContext | undefined): boolean {
  if (!context || isTextContext(context) || isOrdinaryValue(context)) return true;
  const { state, inner } = context;
  return (
    isPath &&
    !isUrlList(context.attribute) &&
    (state === '"' || state === "'") &&
    inner?.language === "url" &&
    inner.part === "start" &&
    inner.before === ""
  );
}
