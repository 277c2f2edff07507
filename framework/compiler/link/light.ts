// Light code needs no node, frame or scope for its components and loops: it only prints, tests, loops, and calls
// components that do the same. A class among those gets a `LightNode`.

import { isTag } from "../parse/known-tags.ts";
import type { Node } from "../parse/tree.ts";
import type { Links } from "./links.ts";

/** The links of a template, and those of the inlined calls around it that the light code covers too. */
interface Within {
  readonly links: Links;
  readonly caller?: Within;
}

const SILENT = ["comment", "props"] as const;
/** Light code hands each loop the variables of all those around it, so a deeper nest is light only on the inside. */
const MOST_LOOPS = 8;

/** Whether a loop or a call can be light code, with all that is inside it. */
export function isLight(node: Node, within: Within, loops = 0): boolean {
  const { links, caller } = within;
  const inside = isTag(node, "for") ? loops + 1 : loops;
  if (inside > MOST_LOOPS) return false;
  const all = (nodes: readonly Node[], where = within): boolean =>
    nodes.every((inner) => isLight(inner, where, inside));
  const slot = links.slots.get(node);
  if (slot?.fill) return caller !== undefined && all(slot.fill.nodes, caller);
  if (slot) return caller !== undefined && (node.type !== "tag" || node.bodies.every((body) => all(body)));
  if (node.type !== "tag" || links.attributes.has(node) || SILENT.some((name) => isTag(node, name))) return true;
  const call = links.calls.get(node);
  if (call)
    return (
      call.completion !== undefined &&
      !call.callee.hints.waits &&
      !call.callee.hints.holdsSlots &&
      all(call.nodes, { links: call.links, caller: within })
    );
  if (!isTag(node, "if"))
    return Boolean(node.syntax.isLight?.(node.data, node.bodies.length > 0)) && node.bodies.every((body) => all(body));
  const known = node.data.map((test) => links.tests.get(test));
  return node.bodies.every((body, at) => known[at] === false || known.slice(0, at).includes(true) || all(body));
}
