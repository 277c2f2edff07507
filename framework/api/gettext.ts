import type { Context } from "hono";
import { currentRequest, registryOf } from "../component/registry/request.ts";
import { type RegistryState, stateOf } from "../component/registry/state.ts";
import type { Message } from "../runtime/locale/catalogue.ts";
import { ambientLocale } from "../runtime/locale/locale.ts";
import { formatMessage } from "../runtime/locale/messages.ts";
import { registry } from "./classes.ts";

/** The registry that a request is tied to, or the default one. */
export const stateOfRequest = (c: Context | undefined): RegistryState => stateOf(registryOf(c) ?? registry);

function translated(message: Message, count: number, values: object | undefined): string {
  const c = currentRequest();
  return formatMessage(ambientLocale.getStore() ?? stateOfRequest(c).locales.of(c), message, count, values);
}

/**
 * A message in the language of the render or the request. `values` fill in its `%(name)s`. The result is plain text.
 *
 * @example
 * gettext("Saved %(name)s.", { name: contact.name });
 */
export function gettext(message: string, values?: object): string {
  return translated({ id: message }, 1, values);
}

/**
 * Like `gettext`, in the form that suits `count`.
 *
 * @example
 * ngettext("%(count)s contact", "%(count)s contacts", count, { count });
 */
export function ngettext(singular: string, plural: string, count: number, values?: object): string {
  return translated({ id: singular, plural }, Number(count), values);
}

/**
 * Like `gettext`, for a message with several meanings.
 *
 * @example
 * pgettext("month", "May");
 */
export function pgettext(context: string, message: string, values?: object): string {
  return translated({ id: message, context }, 1, values);
}
