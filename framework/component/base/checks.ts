// Checks for settings and options. They are written by hand because loading zod takes longer than loading all the rest.

import { kindOf } from "../../errors/error.ts";

/** Is told what is wrong at a path such as "limits.depth". */
export interface Problems {
  expected(path: string, what: string): void;
  unknown(path: string, key: string, known: readonly string[]): void;
}

/** Gives the value to use. After it has reported a problem, what it gives means nothing. */
export type Check<T> = (value: unknown, path: string, problems: Problems) => T;

export const within = (path: string, key: string | number): string => (path ? `${path}.${key}` : String(key));

export function where<T>(test: (value: unknown) => boolean, what: string): Check<T> {
  return (value, path, problems) => {
    if (!test(value)) problems.expected(path, what);
    return value as T;
  };
}

/** Text that passes `test`, in the form that `convert` gives it. */
export function text(test: (text: string) => boolean, what: string, convert = (given: string) => given): Check<string> {
  return (value, path, problems) => {
    if (typeof value === "string" && test(value)) return convert(value);
    problems.expected(path, what);
    return "";
  };
}

export const flag: Check<boolean> = where((value) => typeof value === "boolean", "true or false");

export const callback = <T>(): Check<T> => where((value) => typeof value === "function", "a function");

export const count = (most = Number.MAX_SAFE_INTEGER): Check<number> =>
  where((value) => Number.isInteger(value) && Number(value) > 0 && Number(value) <= most, "a whole number above 0");

export const oneOf = <const T extends string>(...choices: T[]): Check<T> =>
  where((value) => choices.includes(value as T), choices.map((choice) => `"${choice}"`).join(" or "));

export function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value, path, problems) => (value === undefined ? undefined : check(value, path, problems));
}

/** `initial` stands in for a missing value, and is checked like one that was given. */
export function or<T>(check: Check<T>, initial: unknown): Check<T> {
  return (value, path, problems) => check(value === undefined ? initial : value, path, problems);
}

export function listOf<T>(check: Check<T>): Check<readonly T[]> {
  return (value, path, problems) => {
    if (Array.isArray(value)) return Object.freeze(value.map((item, at) => check(item, within(path, at), problems)));
    problems.expected(path, `a list, not ${kindOf(value)}`);
    return [];
  };
}

function isObject(value: unknown, path: string, problems: Problems): value is Record<string, unknown> {
  if (kindOf(value) !== "an object") problems.expected(path, `an object, not ${kindOf(value)}`);
  return kindOf(value) === "an object";
}

export function recordOf<T>(check: Check<T>): Check<Record<string, T>> {
  return (value, path, problems) => {
    // A Map has no entries that would be seen here.
    if (value instanceof Map) problems.expected(path, "an object, not a Map");
    const entries = isObject(value, path, problems) ? Object.entries(value) : [];
    return Object.fromEntries(entries.map(([key, item]) => [key, check(item, within(path, key), problems)]));
  };
}

/** An object with these keys and no others. */
export function fields<T>(checks: { [Key in keyof T]-?: Check<T[Key]> }): Check<T> {
  const known = Object.keys(checks);
  return (value, path, problems) => {
    const result: Record<string, unknown> = {};
    if (!isObject(value, path, problems)) return result as T;
    for (const key of known) {
      const checked = checks[key as keyof T](value[key], within(path, key), problems);
      if (checked !== undefined) result[key] = checked;
    }
    for (const key of Object.keys(value)) if (!known.includes(key)) problems.unknown(path, key, known);
    return result as T;
  };
}
