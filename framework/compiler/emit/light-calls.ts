// Inlined calls and their fills in light code.

import { splitKey } from "../../runtime/values/arguments.ts";
import type { Unit } from "../analyse/unit.ts";
import { DEEPEST } from "../link/linker.ts";
import type { Completion, InlinedCall } from "../link/links.ts";
import type { ComponentCall } from "../parse/known-tags.ts";
import type { TagNode } from "../parse/tree.ts";
import type { Emitter, Stops } from "./emitter.ts";
import type { Entry } from "./kwargs.ts";
import { emitKwargs } from "./kwargs.ts";
import type { EscapedForm, Level, LightCall } from "./level.ts";
import { IN_SPOT, levelBelow, NO_LEVEL, over } from "./level.ts";
import { CONSTANT, quote } from "./quote.ts";
import type { Scene } from "./scene.ts";

/** What the code of a call is made of. */
export interface CallParts {
  /** Code for the `LinkedCall`, and for its fills. */
  readonly call: string;
  readonly fills: string;
  /** The kwargs, as its component would complete them. */
  readonly entries: readonly Entry[];
  /** For each of those, its escaped form if it is a joined string. */
  readonly html: readonly (EscapedForm | undefined)[];
  /** Emits the call on the general path. */
  general(): void;
}

/** Writes a component's template into its caller, with its kwargs as JavaScript variables. */
export function emitLightCall(
  code: Emitter,
  node: TagNode<ComponentCall>,
  inlined: InlinedCall,
  { call, fills, entries, html, general }: CallParts,
  { leaveIf }: Stops,
): void {
  const { module, level: caller, scene } = code;
  const { unsure } = inlined.completion as Completion;
  const doubts = [
    ...entries.flatMap(([key, value]) =>
      unsure.has(key) && unsure.get(key) === undefined ? `${value} === undefined` : [],
    ),
    // What holds for the outermost light call holds for those inside it.
    ...(caller?.inside ? [] : [`!${call}.holds(o, ${DEEPEST})`]),
    `!${call}.passes(o)`,
  ];
  leaveIf(doubts.join(" || "), () => code.general(general));

  const kept = entries.map(([key, value]): Entry => {
    if (CONSTANT.test(value)) return [key, value];
    const [name, initial] = [module.name(key), unsure.get(key)];
    code.quiet(
      `const ${name} = ${initial === undefined ? value : `${value} === undefined ? ${quote(initial)} : ${value}`};`,
    );
    return [key, name];
  });
  const locals = kept.map(([, value]) => value).filter((value) => !CONSTANT.test(value));
  const escaped = new Map(caller?.escaped);
  for (const [at, [key, local]] of kept.entries()) {
    const form = html[at];
    if (!form) continue;
    const name = module.name(`${key}_html`);
    code.quiet(`const ${name} = ${form.html};`);
    escaped.set(local, { ...form, html: name });
    locals.push(name);
  }
  // The dict that a prefix makes is built only where it is read.
  const own = new Map(kept.map(([key, value]) => [splitKey(key)?.[0] ?? key, splitKey(key) ? IN_SPOT : value]));
  const sharesScope = inlined.callee.library.isDjango && scene.library.isDjango;
  const shows = sharesScope && !node.data.flags.includes("only");
  const level = levelBelow(module, caller, `call(${call}, ${emitKwargs(code, kept)}, ${fills})`, {
    locals,
    escaped,
    own,
    variables: over(shows ? caller?.variables : undefined, own),
    isIsolated: !shows || Boolean(caller?.isIsolated),
    loop: shows ? caller?.loop : undefined,
    inside: module.constant(
      `{ outer: ${caller?.inside}, name: ${call}.definition?.name, site: ${call}.site }`,
      "inside",
    ),
    owner: { call, given: new Map(kept), caller, sharesScope },
  });
  code.within(sceneOf(code, inlined, call), code.marksAt(node), () =>
    code.atLevel(level, () => code.inlined(inlined.nodes)),
  );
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
  return levelBelow(code.module, atSlot, `fill(${[quote(dataName), ...locals].join(", ")})`, {
    locals,
    variables: over(variables, added),
    own: over(own, added),
    isIsolated,
    loop: (sharesScope && atSlot.loop) || loop,
    owner,
  });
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
