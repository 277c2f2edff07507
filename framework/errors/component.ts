import { defineErrors, kindOf } from "./error.ts";
import { didYouMean, misspeltAs } from "./suggest.ts";

type Names = Iterable<string>;

/** What to write for django-cotton's own tags. */
const COTTON_TAGS = new Map([
  ["slot", ' For a fill write <c-fill name="...">, and for a slot {% slot "..." %}.'],
  ["vars", " To declare inputs, write {% props %}."],
  ["component", ' For a name that varies, write <c-dynamic :is="name" />.'],
]);

export const errors = defineErrors({
  // Registries
  invalid_settings: (problems: readonly string[]) => `Invalid registry settings: ${problems.join(" ")}`,
  unknown_preview: (component: string, name: string, known: readonly string[]) =>
    `The component "${component}" has no preview "${name}".${didYouMean(name, known)}`,
  unknown_component: (name: string, known: Names) =>
    `Unknown component "${name}".${COTTON_TAGS.get(name) ?? didYouMean(name, known)}`,
  invalid_component_name: (name: unknown) =>
    `A component's name must be a string without spaces or quotes, not ${typeof name === "string" ? `"${name}"` : kindOf(name)}.`,
  not_a_component: (what: string, value: unknown) =>
    `${what} must be a class that extends Component, not ${kindOf(value)}.`,
  name_taken: (name: string, holder: string) =>
    `The name "${name}" is already registered, for ${holder}. Choose another name.`,
  invalid_namespace: (namespace: unknown) =>
    `include() needs a namespace such as "ui", not ${typeof namespace === "string" ? `"${namespace}"` : kindOf(namespace)}.`,
  not_a_registry: (value: unknown) => `Expected a ComponentRegistry, not ${kindOf(value)}.`,
  tag_taken: (name: string) => `The component "${name}" would have the same tag as {% ${name} %}. Choose another name.`,
  invalid_source: (value: unknown) => `renderString() takes a template as a string, not ${kindOf(value)}.`,
  source_pending: (name: string) =>
    `An async hook is still loading the source of "${name}". Render it, or await checkTemplates(), first.`,
  invalid_extension: (problem: string) => `Cannot add the extension: ${problem}.`,

  // Definitions
  invalid_component: (name: string, problem: string) => `The component "${name}" ${problem}.`,
  file_not_found: (name: string, key: string, file: string, folders: readonly string[]) =>
    `The ${key} of the component "${name}" is "${file}", which is in none of ${folders.join(", ")}.`,

  // Inputs
  invalid_input: (name: string, kind: string, problems: readonly string[]) =>
    `Invalid ${kind} for the component "${name}": ${problems.join("; ")}.`,
  missing_prop: (name: string, prop: string, given: Names) =>
    `"${name}" needs the prop "${prop}", which has no default.${misspeltAs(prop, given)}`,
  invalid_result: (name: string, method: string, value: unknown, wanted: string) =>
    `${method}() of the component "${name}" gave ${kindOf(value)}; it must give ${wanted}.`,
  invalid_css_variable: (name: string, key: string) =>
    `getCssData() of the component "${name}" gave the key "${key}", which cannot be the name of a CSS variable.`,
  not_rendering: () => "This component is not being rendered. Call render() on its class rather than using new.",

  // Slots
  slot_outside_component: (name: string) =>
    `The slot "${name}" is not in a component's template. An include with "only" leaves the component too.`,
  required_slot: (name: string, component: string, filled: Names) =>
    `The slot "${name}" of the component "${component}" is required, but has no fill.${misspeltAs(name, filled)}`,
  two_default_slots: (component: string, first: string, second: string) =>
    `The component "${component}" has two default slots, "${first}" and "${second}". Only one name can be the default.`,
  filled_twice: (name: string) => `The slot "${name}" is filled twice.`,
  fill_outside_component: () => "A fill must stand in the body of a component tag, and not directly in another fill.",
  content_beside_fills: () =>
    'A component\'s body has both fills and other content. Put the content in {% fill "default" %}.',
  slot_not_received: () => "Only a slot from this.slots can render by itself. Pass this one to a component.",
  async_content: () =>
    "This content holds something async, so it cannot become a string here. Await its render() instead.",

  // Provide
  not_provided: (key: string, component: string, known: Names) =>
    `The component "${component}" injects "${key}", but no {% provide "${key}" %} encloses it and there is no default.${didYouMean(key, known)}`,
});
