// The fills in the body of a component tag: listed when compiling where that can be done, else found by running it.

import { bodyFill, NO_FILLS } from "../../runtime/component/fills.ts";
import { gather, mayBringFills, probe } from "../../runtime/component/gathering.ts";
import type { StaticFill } from "../analyse/fills.ts";
import { defaultFill, fillSourcesOf, staticFills } from "../analyse/fills.ts";
import type { Emitter } from "../emit/emitter.ts";
import { quote } from "../emit/quote.ts";
import { UNLINKED } from "../link/links.ts";
import type { TagNode } from "../parse/tree.ts";

const unlinkedFills = (): Map<TagNode, string> => new Map();

/** Code for the fills of a call, or a promise of them. An inlined call has them in its own code, and these are its spares. */
export function emitFills(code: Emitter, call: TagNode, isInlined: boolean): string {
  const { scene } = code;
  const fills = staticFills(call);
  if (fills?.length === 0) return code.module.import(NO_FILLS);
  if (fills && !isInlined && scene.links !== UNLINKED) return listOf(code, fills);
  if (fills) {
    const known = code.memory(unlinkedFills);
    known.set(call, known.get(call) ?? code.within({ ...scene, links: UNLINKED }, "none", () => listOf(code, fills)));
    return known.get(call) as string;
  }

  const nodes = call.bodies[0] ?? [];
  const { hasFills, hasDefinitions, templates } = fillSourcesOf(nodes);
  const implicit = listOf(code, [defaultFill(nodes)]);
  if (hasFills) return code.call(gather, implicit, "f, s, o");
  const mayFill = code.call(
    mayBringFills,
    "template",
    `${hasDefinitions}`,
    code.module.constant(quote(templates)),
    "f",
  );
  return `(${mayFill} ? ${code.call(probe, implicit, "f, s, o")} : ${implicit})`;
}

function listOf(code: Emitter, fills: readonly StaticFill[]): string {
  const made = fills.map(({ name, nodes, dataName, fallbackName }) =>
    code.call(bodyFill, quote(name), code.body(nodes, "fill"), "template.weight", quote(dataName), quote(fallbackName)),
  );
  return code.module.constant(`[${made.join(", ")}]`, "fills");
}
