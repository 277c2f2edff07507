// Writes a component's template into its caller, and the caller's fills into its slots. Unless that is light code, the
// render still has a node, a frame and a scope for the component.

import { prepare, proceed } from "../../runtime/component/calls.ts";
import { scopeOfFill } from "../../runtime/component/fills.ts";
import { isAsLinked, isUnwatched, preparePlain, suspendCall } from "../../runtime/component/linked-call.ts";
import { isBuiltIn } from "../../runtime/component/variables.ts";
import type { StaticFill } from "../analyse/fills.ts";
import type { AttributeValue, InlinedCall, LinkedSlot } from "../link/links.ts";
import type { ComponentCall } from "../parse/known-tags.ts";
import type { Node, TagNode } from "../parse/tree.ts";
import type { Emitter } from "./emitter.ts";
import { changedData } from "./expectations.ts";
import { emitKwargs } from "./kwargs.ts";
import type { CallParts } from "./light-calls.ts";
import { levelOfFill, marksInside, sceneOf } from "./light-calls.ts";
import { CONSTANT, quote } from "./quote.ts";
import type { Scene } from "./scene.ts";
import type { Stops } from "./waiting.ts";

export function emitInlinedCall(
  code: Emitter,
  node: TagNode<ComponentCall>,
  inlined: InlinedCall,
  { call, fills, entries, general }: CallParts,
  { waitFor, leaveIf }: Stops,
): void {
  const { callee, completion } = inlined;
  const outer = code.marksAt(node);
  leaveIf(`!${call}.holds(o)`, general);
  const entered = waitFor(
    `${call}.enter(${emitKwargs(code, entries)}, ${fills}, f, s, o, ${code.marksFor(node)})`,
    (kept, tag, step) => {
      const given = [...(completion?.unsure.keys() ?? [])]
        .map((name) => `${kept}.kwargs[${quote(name)}] !== undefined && `)
        .join("");
      const shortcut = completion && callee.isPlain ? `${given}${code.call(preparePlain, kept)} ? undefined : ` : "";
      code.quiet(`const waiting = ${shortcut}${code.call(prepare, kept)};`);
      code.quiet(
        `if (waiting) return ${code.call(suspendCall, tag, step, kept, "waiting, o, p", code.draft.pendingText)};`,
      );
    },
  );
  const givenAttr = (name: string, value: AttributeValue): string => {
    const written = new Map(entries).get(`attrs:${name}`) ?? "";
    if (CONSTANT.test(written)) return written;
    return "constant" in value ? quote(value.constant) : `${entered}.given.attrs?.[${quote(name)}]`;
  };
  const doubts = [
    `!${code.call(isAsLinked, entered)}`,
    ...changedData(code, inlined, `${entered}.scope.data`, `${entered}.given`, givenAttr),
  ];
  leaveIf(doubts.join(" || "), () => {
    code.line(`${code.call(proceed, entered, "o")};`);
    code.line(`o.place = ${entered}.parent;`);
  });

  const marks = marksInside(callee, outer);
  code.quiet(`f = ${entered}.frame(), s = ${entered}.scope, m = ${entered}.marks;`);
  code.within(sceneOf(code, inlined, call), marks, () => code.inlined(inlined.nodes));
  code.quiet(`o.place = ${entered}.parent;`);
}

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
  if (doubts.length === 0 || code.level) linked();
  else code.choose(doubts.join(" && "), linked, general);
}

function emitFill(code: Emitter, slot: Node, { nodes, dataName }: StaticFill, data: string): void {
  const write = (): void => code.within(code.scene.caller as Scene, code.marksAt(slot), () => code.inlined(nodes));
  if (code.level) {
    code.atLevel(levelOfFill(code, code.level, dataName, data), write);
    return;
  }
  const [frame, scope] = [code.module.name("frame"), code.module.name("scope")];
  const withData = dataName ? `.bind(${quote(dataName)}, ${data})` : "";
  code.quiet(`const ${frame} = f, ${scope} = s;`);
  code.quiet(`s = ${code.call(scopeOfFill, "f.owner, f.owner.outer, s")}${withData}, f = f.owner.caller;`);
  write();
  code.quiet(`f = ${frame}, s = ${scope};`);
}
