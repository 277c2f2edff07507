// Writes a component's template into its caller, and the caller's fills into its slots. The render still has a node,
// a frame and a scope for the component, so anything unusual inside can take the general path from where it is.

import { prepare, proceed } from "../../runtime/component/calls.ts";
import { scopeOfFill } from "../../runtime/component/fills.ts";
import { isAsLinked, isUnwatched, preparePlain, suspendCall } from "../../runtime/component/linked-call.ts";
import { isBuiltIn } from "../../runtime/component/variables.ts";
import type { StaticFill } from "../analyse/fills.ts";
import type { Unit } from "../analyse/unit.ts";
import type { InlinedCall, LinkedSlot } from "../link/links.ts";
import type { Node, TagNode } from "../parse/tree.ts";
import type { Emitter, Stops } from "./emitter.ts";
import { quote } from "./quote.ts";
import type { Scene } from "./scene.ts";

/** `call` is code for the `LinkedCall`. */
export function emitInlinedCall(
  code: Emitter,
  node: TagNode,
  { callee, unit, nodes, links, completion, expected }: InlinedCall,
  { call, fills, kwargs }: { call: string; fills: string; kwargs: string },
  { waitFor, leaveIf }: Stops,
): void {
  const outer = code.marksAt(node);
  const entered = waitFor(`${call}.enter(${kwargs}, ${fills}, f, s, o, ${code.marksFor(node)})`, (kept, tag, step) => {
    const given = completion?.unsure.map((name) => `${kept}.kwargs[${quote(name)}] !== undefined && `).join("");
    const shortcut = completion ? `${given}${code.call(preparePlain, kept)} ? undefined : ` : "";
    code.quiet(`const waiting = ${shortcut}${code.call(prepare, kept)};`);
    code.quiet(`if (waiting) return ${code.call(suspendCall, tag, step, kept, "waiting, o, p")};`);
  });
  const changed = Array.from(expected, ([name, value]) => ` || ${entered}.kwargs[${quote(name)}] !== ${quote(value)}`);
  leaveIf(`!${code.call(isAsLinked, entered)}${changed.join("")}`, () => {
    code.line(`${code.call(proceed, entered, "o")};`);
    code.line(`o.place = ${entered}.parent;`);
  });

  const caller = code.scene;
  const isOwn = unit === caller.unit;
  const known = code.memory(namesOfUnits);
  const names = (isOwn ? caller.names : known.get(unit)) ?? {
    library:
      callee.library === caller.library
        ? caller.names.library
        : code.module.constant(`${call}.definition.library`, "library"),
    source: code.module.constant(`${call}.definition.templateSource`, "source"),
  };
  known.set(unit, names);
  const { scopeAttribute } = nodes === unit.nodes ? callee : caller;
  const marks = callee.marks === "none" ? outer : outer === "none" ? callee.marks : "some";
  code.quiet(`f = ${entered}.frame(), s = ${entered}.scope, m = ${entered}.marks;`);
  code.within({ library: callee.library, unit, links, scopeAttribute, names, caller }, marks, () =>
    code.inlined(nodes),
  );
  code.quiet(`o.place = ${entered}.parent;`);
}

const namesOfUnits = (): Map<Unit, Scene["names"]> => new Map();

/** `data` is code for the slot's data. */
export function emitSlot(
  code: Emitter,
  node: Node,
  { fill, mayBeWatched, mayBeHidden }: LinkedSlot,
  data: string,
  fallback: () => void,
  general: () => void,
): void {
  const doubts = [
    mayBeWatched && code.call(isUnwatched, "o"),
    mayBeHidden && code.call(isBuiltIn, '"slot", f, s'),
  ].filter(Boolean);
  const linked = (): void => (fill ? emitFill(code, node, fill, data) : fallback());
  if (doubts.length === 0) linked();
  else code.choose(doubts.join(" && "), linked, general);
}

function emitFill(code: Emitter, slot: Node, { nodes, dataName }: StaticFill, data: string): void {
  const [frame, scope] = [code.module.name("frame"), code.module.name("scope")];
  const withData = dataName ? `.bind(${quote(dataName)}, ${data})` : "";
  code.quiet(`const ${frame} = f, ${scope} = s;`);
  code.quiet(`s = ${code.call(scopeOfFill, "f.owner, f.owner.outer, s")}${withData}, f = f.owner.caller;`);
  code.within(code.scene.caller as Scene, code.marksAt(slot), () => code.inlined(nodes));
  code.quiet(`f = ${frame}, s = ${scope};`);
}
