// Guesses about a class, from its source and its schema. They choose which code the linker writes, and never a result.
import type { z } from "zod";
import type { Hints } from "../../compiler/link/links.ts";
import { BaseComponent, lineageOf } from "../base/component.ts";
import type { ComponentClass } from "../base/types.ts";
import { mentions, topLevelOf, withoutText } from "./traits.ts";

const PASSES_KWARGS = /(?:\.\.\.|return)\s*this\.kwargs\b(?!\s*[.[?])/;
/** Reading a member, spreading, or giving the name to anything but an empty dict or other `attrs`. */
const WORKS_ON_ATTRS = /\battrs\s*(?:[.[]|[:=](?!\s*(?:\{\s*\}|[\w.]*\battrs\b)))|\.\.\.[\w.]*\battrs\b/;
const WRAPPERS = ["optional", "nullable", "default", "readonly"];
const AS_GIVEN = ["string", "number", "boolean", "enum", "literal"];

interface Outline {
  readonly type: string;
  readonly shape?: Record<string, z.ZodType | undefined>;
  readonly innerType?: z.ZodType;
  readonly coerce?: boolean;
  readonly checks?: readonly { readonly _zod: { readonly def: { readonly check: string } } }[];
}

const outlineOf = (schema: z.ZodType | undefined): Outline | undefined => schema?._zod?.def as Outline | undefined;

function leavesAsGiven(schema: z.ZodType | undefined): boolean {
  const { type = "", innerType, coerce, checks = [] } = outlineOf(schema) ?? {};
  if (coerce || checks.some((check) => check._zod.def.check === "overwrite")) return false;
  return WRAPPERS.includes(type) ? leavesAsGiven(innerType) : AS_GIVEN.includes(type);
}

function showsAttrs(componentClass: ComponentClass, areGiven: boolean): boolean {
  const sources = Array.from(lineageOf(componentClass), ({ prototype }) =>
    withoutText(String(Object.getOwnPropertyDescriptor(prototype, "getTemplateData")?.value ?? "")),
  ).filter(Boolean);
  const last = sources.findIndex((source) => !/\bsuper\b/.test(source));
  const code = (last < 0 ? sources : sources.slice(0, last + 1)).join();
  return !componentClass.Kwargs && !WORKS_ON_ATTRS.test(code) && (areGiven || /\battrs\b/.test(code));
}

/** The keys that `this.kwargs` will have, each with whether it keeps its value. */
function kwargKeys({ Kwargs, Defaults }: ComponentClass, given: readonly string[]): [string, boolean][] {
  const names = [...given, ...Object.keys(Defaults ?? {})];
  if (!Kwargs) return names.map((name) => [name, true]);
  return Object.entries(outlineOf(Kwargs)?.shape ?? {})
    .filter(([name, schema]) => names.includes(name) || outlineOf(schema)?.type !== "optional")
    .map(([name, schema]) => [name, leavesAsGiven(schema)]);
}

/** Reads a `getJsData` whose only `return` gives its kwargs, or an object that is written out. */
function scriptKeysOf(componentClass: ComponentClass, given: readonly string[]): Map<string, boolean> | undefined {
  const { getJsData } = componentClass.prototype as BaseComponent;
  const [, returned, another] = withoutText(String(getJsData)).split(/\breturn\b/);
  const [, whole, listed] = /^\s*(?:(this\.kwargs)|\{(.*)\})[\s;]*\}$/s.exec(returned ?? "") ?? [];
  if (another !== undefined || (whole ?? listed) === undefined) return undefined;
  const kwargs = new Map(kwargKeys(componentClass, given));
  if (listed === undefined) return kwargs;
  const keys = new Map<string, boolean>();
  for (const member of topLevelOf(listed).replace(/\s/g, "").split(",").filter(Boolean)) {
    const [, key, value] = /^([a-z_$][\w$]*)(?::(.+))?$/i.exec(member) ?? [];
    if (key) keys.set(key, kwargs.get(key) === true && (value === undefined || value === `this.kwargs.${key}`));
    else if (member === "...this.kwargs") for (const [name, isKept] of kwargs) keys.set(name, isKept);
    else return undefined;
  }
  return keys;
}

export function hintsOf(componentClass: ComponentClass, hasHooks: boolean, readsOnlyKwargs: boolean): Hints {
  const { Kwargs, Defaults } = componentClass;
  const { getTemplateData, getJsData, shouldRender } = componentClass.prototype as BaseComponent;
  const source = getTemplateData === BaseComponent.prototype.getTemplateData ? undefined : String(getTemplateData);
  const words = new Set(source?.match(/[\w$]+/g));
  return {
    readsOnlyKwargs,
    holdsSlots: hasHooks && mentions(componentClass, /\bslots\b/),
    waits: [getTemplateData, getJsData, shouldRender].some((hook) => hook?.constructor.name === "AsyncFunction"),
    shows: (name, value) =>
      (source === undefined || (PASSES_KWARGS.test(source) && !words.has(name))) &&
      (!Kwargs || leavesAsGiven(outlineOf(Kwargs)?.shape?.[name])) &&
      !(Defaults && value === null),
    showsAttrs: (areGiven) => showsAttrs(componentClass, areGiven),
    scriptKeys: (given) => scriptKeysOf(componentClass, given),
  };
}
