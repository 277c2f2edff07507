// Writes a component's template into its caller, and the caller's fills into its slots. The render still has a node,
// a frame and a scope for the component, so anything unusual inside can take the general path from where it is.

import { prepare, proceed } from "../../runtime/component/calls.ts";
import { scopeOfFill } from "../../runtime/component/fills.ts";
import { isAsLinked, isUnwatched, preparePlain, suspendCall } from "../../runtime/component/linked-call.ts";
import { isBuiltIn } from "../../runtime/component/variables.ts";
import { splitKey } from "../../runtime/values/arguments.ts";
import type { StaticFill } from "../analyse/fills.ts";
import type { Unit } from "../analyse/unit.ts";
import type { InlinedCall, LinkedSlot } from "../link/links.ts";
import type { ComponentCall } from "../parse/known-tags.ts";
import type { Node, TagNode } from "../parse/tree.ts";
import type { Emitter, Stops } from "./emitter.ts";
import type { Entry } from "./kwargs.ts";
import { emitKwargs } from "./kwargs.ts";
import type { Level, LightCall } from "./level.ts";
import { IN_SPOT, levelBelow, NO_LEVEL, over } from "./level.ts";
import { CONSTANT, quote } from "./quote.ts";
import type { Scene } from "./scene.ts";

/** `call` is code for the `LinkedCall`. */
export function emitInlinedCall(
  code: Emitter,
  node: TagNode,
  inlined: InlinedCall,
  { call, fills, kwargs }: { call: string; fills: string; kwargs: string },
  { waitFor, leaveIf }: Stops,
): void {
  const { callee, completion, expected } = inlined;
  const outer = code.marksAt(node);
  const entered = waitFor(`${call}.enter(${kwargs}, ${fills}, f, s, o, ${code.marksFor(node)})`, (kept, tag, step) => {
    const given = [...(completion?.unsure.keys() ?? [])]
      .map((name) => `${kept}.kwargs[${quote(name)}] !== undefined && `)
      .join("");
    const shortcut = completion ? `${given}${code.call(preparePlain, kept)} ? undefined : ` : "";
    code.quiet(`const waiting = ${shortcut}${code.call(prepare, kept)};`);
    code.quiet(`if (waiting) return ${code.call(suspendCall, tag, step, kept, "waiting, o, p")};`);
  });
  const changed = Array.from(expected, ([name, value]) => ` || ${entered}.kwargs[${quote(name)}] !== ${quote(value)}`);
  leaveIf(`!${code.call(isAsLinked, entered)}${changed.join("")}`, () => {
    code.line(`${code.call(proceed, entered, "o")};`);
    code.line(`o.place = ${entered}.parent;`);
  });

  const marks = callee.marks === "none" ? outer : outer === "none" ? callee.marks : "some";
  code.quiet(`f = ${entered}.frame(), s = ${entered}.scope, m = ${entered}.marks;`);
  code.within(sceneOf(code, inlined, call), marks, () => code.inlined(inlined.nodes));
  code.quiet(`o.place = ${entered}.parent;`);
}

/** The same in light code, where the kwargs are JavaScript variables. `entries` are their keys, and code for their values. */
export function emitLightCall(
  code: Emitter,
  node: TagNode<ComponentCall>,
  inlined: InlinedCall,
  call: string,
  fills: string,
  entries: readonly Entry[],
): void {
  const { module, level: caller, scene } = code;
  const kept = entries.map(([key, value]): Entry => {
    if (CONSTANT.test(value)) return [key, value];
    const [name, initial] = [module.name(key), inlined.completion?.unsure.get(key)];
    code.quiet(
      `const ${name} = ${initial === undefined ? value : `${value} === undefined ? ${quote(initial)} : ${value}`};`,
    );
    return [key, name];
  });
  const locals = kept.map(([, value]) => value).filter((value) => !CONSTANT.test(value));
  // The dict that a prefix makes is built only where it is read.
  const own = new Map(kept.map(([key, value]) => [splitKey(key)?.[0] ?? key, splitKey(key) ? IN_SPOT : value]));
  const sharesScope = inlined.callee.library.isDjango && scene.library.isDjango;
  const shows = sharesScope && !node.data.flags.includes("only");
  const level = levelBelow(module, caller, `call(${call}, ${emitKwargs(code, kept)}, ${fills})`, {
    locals,
    own,
    variables: over(shows ? caller?.variables : undefined, own),
    isIsolated: !shows || Boolean(caller?.isIsolated),
    loop: shows ? caller?.loop : undefined,
    inside: module.constant(
      `{ outer: ${caller?.inside}, name: ${call}.definition.name, site: ${call}.site }`,
      "inside",
    ),
    owner: { call, given: new Map(kept), caller, sharesScope },
  });
  const inner = sceneOf(code, inlined, call);
  code.within(inner, code.marksAt(node), () => code.atLevel(level, () => code.inlined(inlined.nodes)));
}

function sceneOf(code: Emitter, { callee, unit, nodes, links }: InlinedCall, call: string): Scene {
  const { module, scene: caller } = code;
  const { library } = callee;
  const known = code.memory(namesOfUnits);
  const names = (unit === caller.unit ? caller.names : known.get(unit)) ?? {
    library:
      library === caller.library ? caller.names.library : module.constant(`${call}.definition.library`, "library"),
    source: module.constant(`${call}.definition.templateSource`, "source"),
  };
  known.set(unit, names);
  // An inline component is part of its caller's template, and has that one's scoped CSS.
  const { scopeAttribute } = nodes === unit.nodes ? callee : caller;
  return { library, unit, links, scopeAttribute, names, caller };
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
  if (doubts.length === 0 || code.level) linked();
  else code.choose(doubts.join(" && "), linked, general);
}

function emitFill(code: Emitter, slot: Node, { nodes, dataName }: StaticFill, data: string): void {
  const write = (): void => code.within(code.scene.caller as Scene, code.marksAt(slot), () => code.inlined(nodes));
  if (code.level) return code.atLevel(levelOfFill(code, code.level, dataName, data), write);
  const [frame, scope] = [code.module.name("frame"), code.module.name("scope")];
  const withData = dataName ? `.bind(${quote(dataName)}, ${data})` : "";
  code.quiet(`const ${frame} = f, ${scope} = s;`);
  code.quiet(`s = ${code.call(scopeOfFill, "f.owner, f.owner.outer, s")}${withData}, f = f.owner.caller;`);
  write();
  code.quiet(`f = ${frame}, s = ${scope};`);
}

function levelOfFill(code: Emitter, atSlot: Level, dataName: string, data: string): Level {
  const { caller, sharesScope } = atSlot.owner as LightCall;
  const locals = dataName ? [code.module.name(dataName)] : [];
  if (dataName) code.quiet(`const ${locals} = ${data};`);
  const added = over(
    sharesScope ? atSlot.own : undefined,
    locals.map((local) => [dataName, local]),
  );
  const { variables, own, isIsolated, loop, owner } = caller ?? NO_LEVEL;
  return levelBelow(code.module, atSlot, `fill(${[quote(dataName), ...locals].join(", ")})`, {
    locals,
    variables: over(variables, added),
    own: over(own, added),
    isIsolated,
    loop: (sharesScope && atSlot.loop) || loop,
    owner,
  });
}
