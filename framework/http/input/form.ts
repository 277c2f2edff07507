import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import type { $ZodIssue, input, output } from "zod/v4/core";
import { readBody } from "./body.ts";
import { Field, type Sent } from "./fields.ts";
import { Json } from "./json.ts";
import { knowingErrors, knowingValues, WHOLE_FORM } from "./known.ts";
import { Budget } from "./limits.ts";
import { Messages, type ParseOptions, plainMessage } from "./messages.ts";
import { parsersOf } from "./parsers.ts";
import { queryEntries, treeFor } from "./query.ts";
import { convertOverRoute } from "./route-kwargs.ts";
import { type Reader, requireZod } from "./settings.ts";
import type { Schema } from "./shape.ts";
import { guardData, guardValues } from "./unnamed.ts";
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
  | { ok: true; data: output<S>; errors: FormErrors; values: FormValues<input<S>>; tooLarge?: undefined }
  | { ok: false; data: undefined; errors: FormErrors; values: FormValues<input<S>>; tooLarge?: true };

/**
 * The `values` and `errors` of a form that has not been sent. They are empty, but know the schema's fields, so a
 * template can print those under `strictVariables`.
 *
 * @example
 * static Defaults = emptyForm(Contact);
 */
export function emptyForm<S extends Schema>(schema: S): { values: FormValues<input<S>>; errors: FormErrors } {
  requireZod("emptyForm()", schema);
  const values = knowingValues(schema, {}) as FormValues<input<S>>;
  return { values, errors: knowingErrors(schema, {}) };
}

export async function parseForm<S extends Schema>(
  c: Context,
  schema: S,
  reader: Reader,
  options?: ParseOptions,
): Promise<FormResult<S>> {
  const locale = reader.state.locales.of(c);
  try {
    return await parseSent(c, schema, reader, new Messages(locale, options), locale.timeZone);
  } catch (error) {
    if (
      reader.tooLarge !== "form" ||
      !(error instanceof HTTPException) ||
      Object(error.cause).code !== "body_too_large"
    )
      throw error;
    const { values, errors } = emptyForm(schema);
    errors[WHOLE_FORM] = [plainMessage(locale, "tooLarge", reader.limits.bodySize)];
    return { ok: false, data: undefined, errors, values, tooLarge: true };
  }
}

async function parseSent<S extends Schema>(
  c: Context,
  schema: S,
  reader: Reader,
  wording: Messages,
  timeZone: string,
): Promise<FormResult<S>> {
  const { limits, state, defaults } = reader;
  const budget = new Budget(limits);
  const { method } = c.req;
  const body = method === "GET" || method === "HEAD" ? [] : await readBody(c, limits);
  // htmx and browsers put the values of these methods in the URL.
  const inUrl = method === "GET" || method === "HEAD" || method === "DELETE";
  const sent =
    body instanceof Json ? body : treeFor(schema, inUrl ? [...queryEntries(c, limits), ...body] : body, budget);
  const reading = { budget, timeZone, inUrl, isForm: true, isPartial: method === "PATCH" };
  const converted = convertOverRoute(schema, sent, reading, defaults?.kwargs);
  const result = await wording.during(() => parsersOf(schema).safeParseAsync(converted, wording.options));
  // This goes over the same input again, which is already within the limits.
  const typed = typedValues(schema, sent, { ...reading, budget: new Budget(limits) });
  const messages = result.success ? {} : errorsByField(result.error.issues, sent, wording);
  const { strictVariables } = state.settings;
  const errors = strictVariables ? knowingErrors(schema, messages) : messages;
  const values = guardValues(c, schema, strictVariables ? knowingValues(schema, typed) : typed) as FormValues<input<S>>;
  if (!result.success) return { ok: false, data: undefined, errors, values };
  return { ok: true, data: guardData(c, reader, schema, converted, result.data), errors, values };
}

function errorsByField(issues: readonly $ZodIssue[], sent: Sent, wording: Messages): FormErrors {
  const messages = new Map<string, Set<string>>();
  for (const issue of issues) {
    const name = inputPath(issue.path, sent).map(String).join(".") || WHOLE_FORM;
    messages.set(name, (messages.get(name) ?? new Set<string>()).add(wording.textOf(issue)));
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
