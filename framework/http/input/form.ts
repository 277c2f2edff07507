import type { Context } from "hono";
import { type $ZodIssue, type input, type output, safeParseAsync } from "zod/v4/core";
import { readBody } from "./body.ts";
import { convert, type InputSettings } from "./convert.ts";
import { Field, type Sent } from "./fields.ts";
import { Json } from "./json.ts";
import { Budget } from "./limits.ts";
import { queryEntries, treeFor } from "./query.ts";
import type { Schema } from "./shape.ts";
import { type FormValues, typedValues } from "./values.ts";

/** Messages by field. A nested field is `"rows.0.name"`, and `_form` holds those about the whole form. */
export type FormErrors = Record<string, string[]>;

/**
 * What `this.form(schema)` found.
 *
 * @example
 * const { ok, data, errors, values } = await this.form(Contact);
 * if (!ok) return this.render({ kwargs: { errors, values }, status: 422 });
 */
export type FormResult<S extends Schema> =
  | { ok: true; data: output<S>; errors: FormErrors; values: FormValues<input<S>> }
  | { ok: false; data: undefined; errors: FormErrors; values: FormValues<input<S>> };

const WHOLE_FORM = "_form";

export async function readForm<S extends Schema>(
  c: Context,
  schema: S,
  settings: InputSettings,
): Promise<FormResult<S>> {
  const { limits, timeZone } = settings;
  const budget = new Budget(limits);
  const { method } = c.req;
  const body = method === "GET" || method === "HEAD" ? [] : await readBody(c, limits);
  // htmx and browsers put the values of these methods in the URL.
  const inUrl = method === "GET" || method === "HEAD" || method === "DELETE";
  const sent =
    body instanceof Json ? body : treeFor(schema, inUrl ? [...queryEntries(c, limits), ...body] : body, budget);
  const converted = convert(schema, sent, { budget, timeZone, inUrl, isForm: true, isPartial: method === "PATCH" });
  const result = await safeParseAsync(schema, converted);
  const values = typedValues(schema, sent, limits) as FormValues<input<S>>;
  if (result.success) return { ok: true, data: result.data, errors: {}, values };
  return { ok: false, data: undefined, errors: errorsByField(result.error.issues, sent), values };
}

function errorsByField(issues: readonly $ZodIssue[], sent: Sent): FormErrors {
  const messages = new Map<string, Set<string>>();
  for (const { path, message } of issues) {
    const name = inputPath(path, sent).map(String).join(".") || WHOLE_FORM;
    messages.set(name, (messages.get(name) ?? new Set<string>()).add(message));
  }
  return Object.fromEntries(Array.from(messages, ([name, texts]) => [name, [...texts]]));
}

/** Boxes that share a name are one field, whichever of them is wrong. */
function inputPath(path: readonly PropertyKey[], root: Sent): readonly PropertyKey[] {
  let sent = root;
  for (const [depth, key] of path.entries()) {
    if (!(sent instanceof Field)) break;
    if (typeof key === "number" && !sent.members) return path.slice(0, depth);
    sent = sent.members?.get(String(key));
  }
  return path;
}
