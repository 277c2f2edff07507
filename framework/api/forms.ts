import type { Context } from "hono";
import type { $ZodType, input, output } from "zod/v4/core";
import { currentRequest } from "../component/registry/request.ts";
import { describeFields, type FormField, type FormState } from "../http/form-fields.ts";
import { limitBody } from "../http/input/body.ts";
import { type FormResult, parseForm } from "../http/input/form.ts";
import type { RequestLimits } from "../http/input/limits.ts";
import type { ParseOptions } from "../http/input/messages.ts";
import { parseQuery } from "../http/input/query.ts";
import { type Reader, requireZod, type TooLarge } from "../http/input/settings.ts";
import { ambientLocale } from "../runtime/locale/locale.ts";
import { stateOfRequest } from "./gettext.ts";

/** zod's parse options, and what a View would say in its statics. */
export interface ReadOptions extends ParseOptions {
  limits?: Partial<RequestLimits> | undefined;
  tooLarge?: TooLarge | undefined;
}

function readerOf(c: Context, { limits, tooLarge, ...options }: ReadOptions): [Reader, ParseOptions] {
  const state = stateOfRequest(c);
  return [{ state, limits: { ...state.settings.limits, ...limits }, tooLarge }, options];
}

/**
 * A View's `this.form(schema)`, for any Hono handler.
 *
 * @example
 * app.post("/join", async (c) => {
 *   const form = await readForm(c, Member);
 *   return form.ok ? c.redirect("/") : Join.renderToResponse({ kwargs: { form }, status: 422 });
 * });
 */
export async function readForm<S extends $ZodType>(
  c: Context,
  schema: S,
  options: ReadOptions = {},
): Promise<FormResult<S>> {
  requireZod("readForm()", schema);
  const [reader, parsing] = readerOf(c, options);
  limitBody(c, reader.limits.bodySize, reader.tooLarge);
  return parseForm(c, schema, reader, parsing);
}

/**
 * A View's `this.query(schema)`, for any Hono handler.
 *
 * @example
 * app.get("/search", (c) => c.json(search(readQuery(c, Search))));
 */
export function readQuery<S extends $ZodType>(c: Context, schema: S, options: ReadOptions = {}): output<S> {
  requireZod("readQuery()", schema);
  return parseQuery(c, schema, ...readerOf(c, options));
}

type SingleName<Input> = {
  [Name in keyof Input]-?: NonNullable<Input[Name]> extends
    | string
    | number
    | bigint
    | boolean
    | Date
    | { arrayBuffer: unknown }
    | readonly (string | number)[]
    ? Name
    : never;
}[keyof Input];

/**
 * What a template needs for each field of a form, by name. `result` is that of `readForm`, or `{ values }`.
 *
 * @example
 * getTemplateData() { return { fields: formFields(Member, this.kwargs.form) }; }
 * // <label>{{ fields.email.label }} <input {% html_attrs fields.email.attrs %}></label>
 */
export function formFields<S extends $ZodType>(
  schema: S,
  result?: FormState,
): Record<SingleName<input<S>> & string, FormField> & Record<string, FormField> {
  requireZod("formFields()", schema);
  const c = currentRequest();
  const state = stateOfRequest(c);
  const locale = ambientLocale.getStore() ?? state.locales.of(c);
  return describeFields(schema, { locale, limits: state.settings.limits, state: result ?? {} }) as never;
}
