// Sorting a call's kwargs into its component's props and attrs, as a render would.

import { dashSpellings } from "../../runtime/component/arguments.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { isName } from "../../runtime/render/names.ts";
import { splitKey } from "../../runtime/values/arguments.ts";
import { attributeIn, stringKind } from "../analyse/escaping.ts";
import type { PropsData } from "../parse/known-tags.ts";
import type { Argument } from "../parse/tree.ts";
import type { Facts } from "./facts.ts";
import { attributeConstant } from "./facts.ts";
import { knownKwargs } from "./forwarding.ts";
import type { AttributeValue, Callee, Constant, Forwarding, InlinedCall, LinkLibrary } from "./links.ts";

type Inputs = Pick<Facts, "constants" | "attrs" | "likelyAttrs"> & Pick<InlinedCall, "completion" | "scriptData">;

/** Undefined for a call that has to fail, or whose kwargs only a render can list. It vouches for the keys in `code`. */
export function linkInputs(
  args: readonly Argument[],
  callee: Callee,
  props: PropsData["props"],
  caller: Facts,
  forwarding: Forwarding | undefined,
  code: ReadonlySet<string>,
): Inputs | undefined {
  const listed = forwarding
    ? knownKwargs(forwarding)
    : args.map(
        ({ key = "", value }) => [key, attributeConstant(callee.library, "script", key, value, caller)] as const,
      );
  const written = new Map(listed);
  if (written.size < listed.length || ["", "slot", "__proto__"].some((key) => written.has(key))) return undefined;
  const spellings = dashSpellings(callee.declared ?? new Set());
  const renamed = new Map([...spellings].filter(([dashed, name]) => written.has(dashed) && !written.has(name)));
  const given = new Map(Array.from(written, ([key, value]) => [renamed.get(key) ?? key, value]));
  const tops = new Set(Array.from(given.keys(), (key) => splitKey(key)?.[0] ?? key));

  const lacking = props.filter(({ name }) => !tops.has(name));
  if (callee.isPlain && lacking.some(({ initial }) => !initial)) return undefined;
  const defaults = new Map(
    lacking.flatMap(({ name, initial }) => (initial?.type === "literal" ? [[name, initial.value] as const] : [])),
  );
  const changing = props.filter(({ name }) => given.has(name) && given.get(name) === undefined);
  const unsure = new Map(
    changing.map(({ name, initial }) => [
      name,
      callee.isPlain && initial?.type === "literal" ? initial.value : undefined,
    ]),
  );
  const known = [...given, ...defaults].filter((entry): entry is [string, Constant] => entry[1] !== undefined);
  return {
    scriptData: scriptDataIn(callee, [...tops, ...defaults.keys()], known),
    constants: new Map(
      known.filter(([name, value]) => isName(name) && !RESERVED.includes(name) && callee.hints.shows(name, value)),
    ),
    attrs: callee.keepsAttrs ? attrsIn(given, callee.declared, code) : undefined,
    likelyAttrs: callee.keepsAttrs || callee.declared ? undefined : likelyAttrsIn(given, callee),
    completion: callee.steps && defaults.size === lacking.length ? { renamed, defaults, unsure } : undefined,
  };
}

/** The keys whose values are strings that the call vouches for, or a call around it that passed them on. */
export function codeIn(
  args: readonly Argument[],
  library: LinkLibrary,
  forwarding: Forwarding | undefined,
): Set<string> {
  if (!isByContext(library)) return new Set();
  const keyed = args.filter(({ key }) => key !== undefined);
  const isCode = (value: AttributeValue): boolean => {
    if (!("argument" in value)) return "given" in value && value.isCode;
    const { key = "", value: written } = keyed[value.argument] as Argument;
    return stringKind(written, attributeIn(key)) === "code";
  };
  const kwargs = forwarding?.kwargs ?? keyed.map(({ key = "" }, argument) => [key, [{ argument }]] as const);
  return new Set([...kwargs].flatMap(([key, [first, second]]) => (first && !second && isCode(first) ? key : [])));
}

const RESERVED = ["attrs", "component_vars"];

function scriptDataIn(
  { steps, hints }: Callee,
  names: readonly string[],
  known: readonly [string, Constant][],
): Inputs["scriptData"] {
  const keys = steps?.includes("getJsData") ? hints.scriptKeys(names) : undefined;
  if (!keys) return undefined;
  const literals = new Map(known);
  return new Map(Array.from(keys, ([key, isKwarg]) => [key, isKwarg ? literals.get(key) : undefined]));
}

function likelyAttrsIn(given: ReadonlyMap<string, Constant | undefined>, { hints }: Callee): Facts["attrs"] {
  const areGiven = [...given.keys()].some((key) => /^attrs(?::|$)/.test(key));
  return !hints.showsAttrs(areGiven) ? undefined : areGiven ? attrsIn(given, undefined, new Set()) : new Map();
}

function attrsIn(
  given: ReadonlyMap<string, Constant | undefined>,
  declared: ReadonlySet<string> | undefined,
  code: ReadonlySet<string>,
): Map<string, AttributeValue> | undefined {
  const paths = Array.from(given.keys(), (key) => (splitKey(key) ?? [key]) as [string, string?]);
  const hasAttrs = declared ? !declared.has("attrs") : paths.some(([top]) => top === "attrs");
  if (!hasAttrs || given.has("attrs")) return undefined;
  const attrs = new Map<string, AttributeValue>();
  // The keys with one prefix share a dict, which stands where the first of them was written.
  for (const top of new Set(paths.map(([first]) => first))) {
    if (top !== "attrs" && (declared?.has(top) ?? true)) continue;
    for (const path of paths.filter(([first]) => first === top)) {
      const name = (top === "attrs" ? path.slice(1) : path).join(":");
      const constant = given.get(path.join(":"));
      if (attrs.has(name)) return undefined;
      attrs.set(
        name,
        constant === undefined ? { given: path as string[], isCode: code.has(path.join(":")) } : { constant },
      );
    }
  }
  return attrs;
}
