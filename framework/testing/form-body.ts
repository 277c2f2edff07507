// Turns a test's values into what a browser would send for a form that holds them.
import { isDict } from "../runtime/values/values.ts";

type Entry = [name: string, value: string | Blob];

export function formEntries(form: object): Entry[] {
  if (form instanceof FormData || form instanceof URLSearchParams) return [...form];
  return Object.entries(form).flatMap(([name, value]) => fieldEntries(name, value));
}

function fieldEntries(name: string, value: unknown): Entry[] {
  // A checkbox is "on" when ticked, and is not sent otherwise.
  if (value === true) return [[name, "on"]];
  if (value === false || value === null || value === undefined) return [];
  if (value instanceof Blob) return [[name, value]];
  if (value instanceof Date) return [[name, value.toISOString()]];
  if (Array.isArray(value))
    return value.flatMap((item, index) => fieldEntries(needsIndex(item) ? `${name}[${index}]` : name, item));
  if (isDict(value)) return Object.entries(value).flatMap(([key, member]) => fieldEntries(`${name}.${key}`, member));
  return [[name, String(value)]];
}

/** A row's fields belong together, and only its index tells which of several boxes is ticked. */
function needsIndex(item: unknown): boolean {
  return isDict(item) || typeof item === "boolean" || (Array.isArray(item) && item.some(needsIndex));
}

/** A form is multipart only when it holds a file. */
export function formBody(entries: readonly Entry[]): FormData | URLSearchParams {
  const body = entries.some(([, value]) => value instanceof Blob) ? new FormData() : new URLSearchParams();
  for (const [name, value] of entries) body.append(name, value as string);
  return body;
}
