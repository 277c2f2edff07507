// Reads the literals in an expression, and asks a schema what is wrong with them whatever the variables hold.
import type { z } from "zod";
import type { Expression } from "../compiler/parse/tree.ts";
import { type Dict, setOwn } from "../runtime/values/values.ts";

/** Stands for a value that only a render can tell. */
export const UNKNOWN = Symbol("unknown");

export type Issue = z.core.$ZodIssue;

/** The value of an expression, with `UNKNOWN` for each part that is not a literal. */
export function staticValue(expression: Expression): unknown {
  if (expression.type === "literal") return expression.value;
  if (expression.type === "list" && expression.items.every(({ kind }) => kind !== "spread"))
    return expression.items.map(({ value }) => staticValue(value));
  if (expression.type !== "dict") return UNKNOWN;
  const dict: Dict = {};
  for (const { key, value } of expression.entries) {
    if (key?.type !== "literal") return UNKNOWN;
    setOwn(dict, String(key.value), staticValue(value));
  }
  return dict;
}

export function holdsUnknown(value: unknown): boolean {
  return value === UNKNOWN || (typeof value === "object" && value !== null && Object.values(value).some(holdsUnknown));
}

/**
 * The schema's objections that stand whatever the unknown values turn out to be. With `isPartial`, `input` may have
 * more keys than it shows. Refinements never count, as they may depend on the running app.
 */
export async function certainIssues(schema: unknown, input: object, isPartial = false): Promise<Issue[]> {
  const zod = schema as z.ZodType | null | undefined;
  if (!zod?.safeParseAsync) return [];
  const isWhole = !isPartial && !holdsUnknown(input);
  // A preprocessor could make anything of the values that are not known.
  if (!isWhole && (zod.def as { in?: z.ZodType }).in?.def.type === "transform") return [];
  try {
    const { error } = await zod.safeParseAsync(input, { reportInput: true });
    return certain(error?.issues ?? [], input, isPartial);
  } catch {
    // The user's own transform met an unknown value, or needs the running app.
    return [];
  }
}

function certain(issues: readonly Issue[], input: unknown, isPartial: boolean): Issue[] {
  return issues.flatMap((issue): Issue[] => {
    const { code, path } = issue;
    const value = path.reduce((owner, key) => (owner === UNKNOWN ? owner : Object(owner)[key]), input);
    if (code === "custom" || value === UNKNOWN || issue.input === UNKNOWN) return [];
    if (isPartial && path.length > 0 && !Object.hasOwn(Object(input), path[0] as string)) return [];
    if (code === "invalid_union" && issue.errors.length > 0) {
      const options = issue.errors.map((option) => certain(option, value, isPartial && path.length === 0));
      const nearest = options.reduce((best, option) => (option.length < best.length ? option : best));
      return nearest.map((inner) => ({ ...inner, path: [...path, ...inner.path] }));
    }
    const isAboutShape = ["invalid_type", "unrecognized_keys", "too_small", "too_big"].includes(code);
    return isAboutShape || !holdsUnknown(value) ? [issue] : [];
  });
}
