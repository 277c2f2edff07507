// Inlined calls and their fills in light code.

import { idInEntry, newEntry, newId } from "../../runtime/render/ids.ts";
import { nestMarks } from "../../runtime/render/marks.ts";
import { splitKey } from "../../runtime/values/arguments.ts";
import { staticFills } from "../analyse/fills.ts";
import type { Unit } from "../analyse/unit.ts";
import { DEEPEST } from "../link/linker.ts";
import type { Callee, Completion, InlinedCall } from "../link/links.ts";
import type { ComponentCall } from "../parse/known-tags.ts";
import type { TagNode } from "../parse/tree.ts";
import type { Emitter } from "./emitter.ts";
import { emitEntry, marksOf, type OwnMarks } from "./entries.ts";
import { type Joined, joinedValue } from "./joined.ts";
import type { Entry } from "./kwargs.ts";
import { emitKwargs } from "./kwargs.ts";
import type { Level, LightCall } from "./level.ts";
import { IN_SPOT, layerKey, levelBelow, NO_LEVEL, over } from "./level.ts";
import { changedHooks, emitSteps, type Made } from "./light-classes.ts";
import { CONSTANT, quote } from "./quote.ts";
import type { KnownMarks, Scene } from "./scene.ts";
import type { Stops } from "./waiting.ts";

/** What the code of a call is made of. */
export interface CallParts {
  /** Code for the `LinkedCall`, and for its fills. */
  readonly call: string;
  readonly fills: string;
  /** The kwargs, as its component would complete them. */
  readonly entries: readonly Entry[];
  /** By their code, those of them that are joined strings. */
  readonly joined: ReadonlyMap<string, Joined>;
  /** Emits the call on the general path. */
  general(): void;
}

/** Writes a component's template into its caller, with its kwargs as JavaScript variables. */
export function emitLightCall(
  code: Emitter,
  node: TagNode<ComponentCall>,
  inlined: InlinedCall,
  { call, fills, entries, joined: given, general }: CallParts,
  { leaveIf }: Stops,
): void {
  const { module, level: caller, scene } = code;
  const { callee } = inlined;
  const { unsure } = inlined.completion as Completion;
  // These are the usual case of the call's own test, and spare calling that.
  const stamps = [
    `${call}.passedAt !== ${scene.names.library}.version`,
    ...(callee.isPlain ? [`${call}.addedTo !== o.dependencies`] : []),
  ];
  const doubts = [
    ...entries.flatMap(([key, value]) =>
      unsure.has(key) && unsure.get(key) === undefined && !given.has(value) ? `${value} === undefined` : [],
    ),
    // What holds for the outermost light call holds for those inside it.
    ...(caller?.inside ? [] : [`!${call}.holds(o, ${DEEPEST})`]),
    `((${stamps.join(" || ")}) && !${call}.${callee.isPlain ? "passes(o)" : "runs()"})`,
    ...(callee.isPlain ? [] : changedHooks(code, callee, call)),
  ];
  leaveIf(doubts.join(" || "), () => code.general(general));

  const locals: string[] = [];
  const keep = (hint: string, value: string): string => {
    if (CONSTANT.test(value)) return value;
    const name = module.name(hint);
    code.quiet(`const ${name} = ${value};`);
    locals.push(name);
    return name;
  };
  const joined = new Map(caller?.joined);
  const kept = entries.map(([key, value]): Entry => {
    const [form, initial] = [given.get(value), unsure.get(key)];
    if (!form) {
      const hasDefault = initial !== undefined && !CONSTANT.test(value);
      return [key, keep(key, hasDefault ? `${value} === undefined ? ${quote(initial)} : ${value}` : value)];
    }
    const own = { ...form, unusual: keep(key, form.unusual), parts: form.parts.map((part) => keep(key, part)) };
    // A class's code reads the whole string. Otherwise it is joined only where something needs that.
    const whole = callee.isPlain ? joinedValue(own) : keep(key, joinedValue(own));
    joined.set(whole, own);
    return [key, whole];
  });
  const sharesScope = callee.library.isDjango && scene.library.isDjango;
  const shows = sharesScope && !node.data.flags.includes("only");
  const link = `{ outer: ${caller?.inside}, name: ${call}.definition?.name, site: ${call}.site }`;
  const hasDefaultFill = Boolean(staticFills(node)?.some(({ name }) => name === "default"));
  const common = {
    joined,
    isIsolated: !shows || Boolean(caller?.isIsolated),
    loop: shows ? caller?.loop : undefined,
    inside: module.constant(link, "inside"),
    owner: {
      call,
      given: new Map(kept),
      declared: callee.declared,
      attrs: callee.isPlain ? inlined.attrs : undefined,
      hasDefaultFill,
      caller,
      sharesScope,
    },
  };
  const seeing = (own: Map<string, string>): Pick<Level, "own" | "variables"> => ({
    own,
    variables: over(shows ? caller?.variables : undefined, own),
  });
  const kwargs = emitKwargs(code, kept);
  const made = callee.isPlain
    ? undefined
    : emitSteps(code, node, inlined, { call, kwargs, fills, inside: { ...NO_LEVEL, ...common, spot: "" } }, leaveIf);
  const { id, marks } = emitInstance(code, node, inlined, call, made, keep);
  const below = (own: Map<string, string>, parameters: readonly string[], added: readonly string[]): Level => {
    const step = `call(${[quote(module.name("copy")), ...parameters].join(", ")})`;
    return levelBelow(module, caller, step, { ...common, ...seeing(own), locals: [...new Set([...locals, ...added])] });
  };
  let level: Level;
  if (!made) {
    // The dict that a prefix makes is built only where it is read.
    const own = new Map(kept.map(([key, value]) => [splitKey(key)?.[0] ?? key, splitKey(key) ? IN_SPOT : value]));
    level = below(own, [`[${locals}]`, call, kwargs, fills, id], []);
  } else {
    const own = new Map([[layerKey(made.data), made.data]]);
    const results = [made.kwargs, made.data];
    level = made.node
      ? {
          ...common,
          ...seeing(own),
          locals: [...(caller?.locals ?? []), ...locals, made.node, made.data],
          spot: `${made.node}.spotIn(o)`,
        }
      : below(own, [`[${made.given}]`, call, made.given, fills, id, ...results], [made.given, ...results]);
  }
  code.within(sceneOf(code, inlined, call), marks, () => code.atLevel(level, () => code.inlined(inlined.nodes)));
}

export const marksInside = ({ marks }: Callee, outer: KnownMarks): KnownMarks =>
  marks === "none" ? outer : outer === "none" ? marks : "some";

/** Sets `m` for a component with a script. Gives what is known of that, and code for the id if there is one yet. */
function emitInstance(
  code: Emitter,
  tag: TagNode,
  inlined: InlinedCall,
  call: string,
  made: Made | undefined,
  keep: (hint: string, value: string) => string,
): { id: string; marks: KnownMarks } {
  const [{ callee }, outer] = [inlined, code.marksAt(tag)];
  if (typeof callee.marks === "string") return { id: "undefined", marks: marksInside(callee, outer) };
  const { head } = callee.marks;
  let id: string;
  let own: OwnMarks;
  if (made?.jsData) {
    id = made.node ? `${made.node}.id` : keep("id", code.call(newId));
    own = emitEntry(code, inlined, head, call, id, made.jsData);
  } else {
    const entry = made?.node ? `${made.node}.entry` : keep("entry", code.call(newEntry));
    id = made?.node ? `${made.node}.id` : code.call(idInEntry, entry);
    own = { code: marksOf(head, entry) };
  }
  code.quiet(`m = ${outer === "none" ? own.code : code.call(nestMarks, own.code, "m")};`);
  return { id, marks: outer !== "none" ? "some" : own.tails ? { head, tails: own.tails } : { head } };
}

export function levelOfFill(code: Emitter, atSlot: Level, dataName: string, data: string): Level {
  const { caller, sharesScope } = atSlot.owner as LightCall;
  const locals = dataName ? [code.module.name(dataName)] : [];
  if (dataName) code.quiet(`const ${locals} = ${data};`);
  const added = over(
    sharesScope ? atSlot.own : undefined,
    locals.map((local) => [dataName, local]),
  );
  const { variables, own, isIsolated, loop, owner } = caller ?? NO_LEVEL;
  return levelBelow(
    code.module,
    atSlot,
    `fill(${[quote(code.module.name("copy")), quote(dataName), ...locals].join(", ")})`,
    {
      locals,
      variables: over(variables, added),
      own: over(own, added),
      isIsolated,
      loop: (sharesScope && atSlot.loop) || loop,
      owner,
    },
  );
}

export function sceneOf(code: Emitter, { callee, unit, nodes, links }: InlinedCall, call: string): Scene {
  const { module, scene: caller } = code;
  const { library } = callee;
  const known = code.memory(namesOfUnits);
  const names = (unit === caller.unit ? caller.names : known.get(unit)) ?? {
    library:
      library === caller.library
        ? caller.names.library
        : module.constant(`${call}.definition?.library ?? library`, "library"),
    source: module.constant(`${call}.definition?.templateSource`, "source"),
  };
  known.set(unit, names);
  // An inline component is part of its caller's template, and has that one's scoped CSS.
  const { scopeAttribute } = nodes === unit.nodes ? callee : caller;
  return { library, unit, links, scopeAttribute, names, caller };
}

const namesOfUnits = (): Map<Unit, Scene["names"]> => new Map();
