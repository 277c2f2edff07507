// Literal text and printed values.

import { attributesOf } from "../../runtime/render/marks.ts";
import type { PrintNode, TextNode } from "../parse/tree.ts";
import { emitAttributes } from "./attributes.ts";
import type { Emitter } from "./emitter.ts";
import { Uses } from "./expressions.ts";
import { emitSlot } from "./inlining.ts";

/** Writes the text with the attributes for scoped CSS and for root marks in its start tags. */
export function emitText(code: Emitter, node: TextNode): void {
  const { scene, marks } = code;
  let from = 0;
  for (const { offset, isRoot } of scene.unit.markup.points.get(node) ?? []) {
    code.text(node.text.slice(from, offset));
    from = offset;
    if (scene.scopeAttribute) code.text(` ${scene.scopeAttribute}`);
    if (!isRoot || marks === "none") continue;
    if (marks === "some") code.choose("m !== null", () => code.line(`o.html += ${code.call(attributesOf, "m")};`));
    else {
      code.text(` data-hc-instance="${marks.head}`);
      code.line("o.html += m.instances;");
      code.text('"');
    }
  }
  code.text(node.text.slice(from));
}

export function emitPrint(code: Emitter, node: PrintNode): void {
  const { texts, attributes, slots } = code.scene.links;
  const [text, linked, slot] = [texts.get(node), attributes.get(node), slots.get(node)];
  const print = (): void => {
    code.at(node);
    code.result(code.value(node.value, Uses.print), node);
  };
  const general = (): void => code.general(print);
  if (text !== undefined) code.text(text);
  else if (linked) emitAttributes(code, node, linked, [], false, general);
  else if (slot) emitSlot(code, node, slot, "{}", () => {}, general);
  else print();
}
