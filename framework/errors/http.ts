import { HTTPException } from "hono/http-exception";
import { type ComponentError, defineErrors, kindOf } from "./error.ts";
import { didYouMean } from "./suggest.ts";

/** Quotes what a client sent, which may be of any length. */
const quote = (text: string): string => JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}...` : text);

export const errors = defineErrors({
  // Views and their URLs
  invalid_view: (owner: string, found: unknown) =>
    `The View of "${owner}" is ${kindOf(found)}. Write: static View = class extends ComponentView { ... }`,
  invalid_view_path: (owner: string, path: unknown, problem: string) =>
    `The path ${JSON.stringify(path)} in the View of "${owner}" ${problem}.`,
  invalid_view_route: (owner: string, route: unknown, problem: string) =>
    `The route ${JSON.stringify(route)} in the View of "${owner}" ${problem}.`,
  invalid_named_url: (name: string, route: unknown, problem: string) =>
    `The route ${JSON.stringify(route)} of "${name}" in the setting urls ${problem}.`,
  unknown_url: (name: string, known: Iterable<string>) =>
    `No URL is named "${name}", in the setting urls or among the components.${didYouMean(name, known)}`,
  invalid_url_name: (found: unknown) => `A URL needs a name in the setting urls, or a component, not ${kindOf(found)}.`,
  extra_url_arguments: (owner: string, path: string, given: number) =>
    `The URL of "${owner}" is "${path}", which has too few parameters for ${given} positional value${given > 1 ? "s" : ""}.`,
  repeated_path_param: (owner: string, name: string) =>
    `The URL of "${owner}" is given "${name}" both by position and by name.`,
  view_path_conflict: (first: string, second: string, path: string) =>
    `The Views of "${first}" and "${second}" both answer at "${path}". Give one of them another static ${path.startsWith("/") ? "route" : "path"}, or View = null.`,
  view_not_public: (owner: string, reason: string) => `The component "${owner}" has no URL: ${reason}.`,
  invalid_view_response: (owner: string, method: string, found: unknown) =>
    `The View of "${owner}" answered ${method} with ${kindOf(found)}. Return a Response, such as this.render().`,
  next_called_twice: () => "A middleware called next() more than once.",
  missing_path_param: (owner: string, name: string, path: string, given: readonly string[]) =>
    `The URL of "${owner}" is "${path}", so it needs a value for "${name}" in params.` +
    (given.length > 0 ? ` It was given ${given.join(", ")}.` : ""),
  unknown_path_param: (owner: string, name: string, path: string, known: readonly string[]) =>
    `The URL of "${owner}" is "${path}", which has no parameter "${name}". Other values go in query.${didYouMean(name, known)}`,
  invalid_path_param: (owner: string, name: string, path: string, value: string) =>
    `The URL of "${owner}" is "${path}", where "${name}" cannot be ${quote(value)}.`,
  unknown_url_option: (name: string, known: readonly string[]) =>
    `A component's URL takes ${known.join(", ")}, not "${name}".${didYouMean(name, known)}`,
  invalid_url_option: (name: string, found: unknown) =>
    `The ${name} of a component's URL must be an object of names and values, not ${kindOf(found)}.`,
  invalid_url_component: (found: unknown) =>
    `A component's URL needs the component's name or class, not ${kindOf(found)}. ` +
    "Only a component's own template may leave it out.",
  zod_needed: (method: string, found: string) =>
    `${method} needs a zod 4 schema, from which it learns the type of each field, but was given ${found}.`,

  // Responses
  script_url: (url: string) => `Refusing to send the browser to ${quote(url)}, which htmx would run as a script.`,
  reserved_detail_key: (event: string, key: string, meaning: string) =>
    `The detail of the event ${quote(event)} has the key "${key}", which htmx ${meaning}. Rename the key, or nest it.`,
  oob_without_target: (html: string) =>
    `Out-of-band content must start with an element that has an id, or be given as { content, target }: ${quote(html)}`,
  body_already_read: () =>
    "The request's body was read through c.req.raw, so it is gone. " +
    "Read it with c.req.parseBody(), c.req.json() or the like, which keep it.",

  // Requests that are refused. The client sees these messages.
  cross_site_request: () => "Cross-site request refused.",
  body_too_large: (limit: number) => `The request's body is larger than ${limit} bytes.`,
  too_many_fields: (limit: number) => `The request has more than ${limit} fields.`,
  field_too_deep: (name: string, limit: number) => `${quote(name)} is nested more than ${limit} levels deep.`,
  name_too_long: (name: string, limit: number) => `The name ${quote(name)} is longer than ${limit} characters.`,
  index_too_large: (index: string, limit: number) => `The list index ${quote(index)} is larger than ${limit}.`,
  malformed_input: (name: string, format: string) => `${quote(name)} is not valid ${format}.`,
  unsupported_body: (type: string) => `Cannot read a body of type ${quote(type)}. Send a form or JSON.`,
  invalid_path_value: (name: string) => `The path has an invalid ${quote(name)}.`,
  invalid_query: (problems: readonly (readonly [field: string, message: string])[]) =>
    `Invalid query.\n${problems.map(([field, message]) => `${quote(field)}: ${message}`).join("\n")}`,
});

/** The client's mistake, as Hono's `onError` expects one. Its `cause` holds the stable code. */
export function refusal(status: 400 | 403 | 413 | 415, cause: ComponentError): HTTPException {
  return new HTTPException(status, { message: cause.message, cause });
}
