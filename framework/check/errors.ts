import { defineErrors } from "../errors/error.ts";
import { didYouMean, misspeltAs } from "../errors/suggest.ts";

type Names = Iterable<string>;

const listed = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");

/** The errors that may only mean that the app adds a filter, a tag or a component outside its config file. */
export const DEFINED_IN_CODE = ["unknown_filter", "unknown_tag", "unknown_component"];

const SETTING = 'The setting escaping: "context" keeps it data.';

export const errors = defineErrors({
  // Inputs
  missing_kwarg: (component: string, name: string, given: Names) =>
    `The component "${component}" needs the kwarg "${name}", which has no default.${misspeltAs(name, given)}`,
  unknown_kwarg: (component: string, name: string, known: Names) =>
    `The component "${component}" has a strict schema, which refuses the kwarg "${name}".${didYouMean(name, known)}`,
  invalid_literal: (component: string, name: string, problem: string, isNumberAsText: boolean) =>
    `The component "${component}" refuses this value of "${name}". ${problem}.` +
    (isNumberAsText ? ` Write ${name}=... without quotes, or :${name}="..." on an element.` : ""),
  invalid_args: (component: string, problem: string) =>
    `The component "${component}" refuses these positional arguments. ${problem}.`,

  // Slots
  missing_slot: (component: string, name: string, filled: Names) =>
    `The slot "${name}" of the component "${component}" is required, but has no fill.${misspeltAs(name, filled)}`,
  unknown_slot: (component: string, name: string, known: readonly string[]) =>
    `The component "${component}" has no ${name === "default" ? "default slot for this content" : `slot "${name}"`}.` +
    (didYouMean(name, known) || (known.length > 0 ? ` It has ${listed(known)}.` : " It has no slots.")),

  // URLs
  method_not_allowed: (attribute: string, component: string, method: string, methods: readonly string[]) =>
    `${attribute} goes to the View of "${component}", which has no ${method}(). It answers ${methods.join(", ")}.`,

  // Warnings
  unsafe_in_script: () =>
    "HTML escaping does not make a value safe in a script. Use |json|safe for a value, |escapejs inside quotes, or getJsData().",
  unsafe_in_attribute: (attribute: string, isCode: boolean) =>
    isCode
      ? `The browser runs ${attribute} as JavaScript after undoing the HTML escaping. Use |json for a value, or |escapejs inside quotes.`
      : `A value here can make htmx run ${attribute} as JavaScript. ${SETTING}`,
  unsafe_in_url: (attribute: string, isQuery: boolean) =>
    isQuery
      ? `A value here can add parameters to ${attribute}. Use |urlencode.`
      : `A value here chooses where ${attribute} leads, which may be to code. Start the URL in the template. ${SETTING}`,
  unsafe_in_style: () => `A value here can add CSS of its own, and fetch a URL. ${SETTING}`,
  unsafe_in_markup: (attribute: string) => `HTML in this value can end ${attribute}, or run inside it. ${SETTING}`,
  unsafe_in_name: () =>
    `A value here can name a script or an event handler. Use {% html_attrs %} for attributes. ${SETTING}`,
  unquoted_attribute: (attribute: string) =>
    `The value of ${attribute} has no quotes, so a space in it would start another attribute. Put it in quotes.`,

  // The graph
  unknown_name: (name: string, known: Names) =>
    `There is no component or template "${name}".${didYouMean(name, known)}`,
});
