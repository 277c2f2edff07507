import { defineErrors, kindOf } from "./error.ts";
import { didYouMean } from "./suggest.ts";

type Names = Iterable<string>;

/** A tag's name as it is written: `{% endif %}`, or `</c-card>`. */
export function spellTag(name: string): string {
  return /^\/?c-/.test(name) ? `<${name}>` : `{% ${name} %}`;
}

/** What to write for a tag that people bring from Django or Jinja. */
const FOREIGN_TAGS = new Map([
  ["set", "Write {% var name=value %} instead."],
  ["macro", 'Write {% set_component "name" %} instead.'],
  ["raw", "Write {% verbatim %} instead."],
]);

const shown = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : kindOf(value);

export const errors = defineErrors({
  // Syntax
  syntax: (problem: string) => problem,
  tag_usage: (tag: string, problem: string, usage: string) => `${spellTag(tag)} ${problem}. Write it as ${usage}.`,
  javascript_operator: (found: string, ours: string) => `Templates have no "${found}". Write ${ours} instead.`,
  braces_in_expression: () =>
    'An expression takes no {{ }}. Write the bare name, or put it in a string: "a {{ name }}".',
  unknown_tag: (name: string, known: Names) =>
    `Unknown tag "${name}".${FOREIGN_TAGS.has(name) ? ` ${FOREIGN_TAGS.get(name)}` : didYouMean(name, known)}`,
  unexpected_tag: (name: string, expected: readonly string[]) =>
    expected.length > 0
      ? `Unexpected ${spellTag(name)}; expected ${expected.map(spellTag).join(" or ")}.${didYouMean(name, expected)}`
      : `Unexpected ${spellTag(name)}: no open tag takes it.`,
  unclosed_tag: (tag: string, end: string) => `${tag} is never closed. Add ${end}.`,
  unknown_filter: (name: string, known: Names) => `Unknown filter "${name}".${didYouMean(name, known)}`,
  filter_argument: (name: string, needed: boolean) =>
    needed ? `The filter "${name}" needs an argument, as in ${name}:value.` : `The filter "${name}" takes no argument.`,
  duplicate_name: (kind: string, name: string) => `The ${kind} "${name}" is defined twice in this template.`,
  unknown_cycle: (name: string, known: Names) =>
    `No {% cycle ... as ${name} %} comes before this tag.${didYouMean(name, known)}`,
  invalid_definition: (kind: string, name: string, problem: string) => `Cannot add the ${kind} "${name}": ${problem}.`,

  // Escaping by context
  unknown_context: (problem: string) => `This value cannot be escaped: ${problem}.`,
  branches_differ: () =>
    "The branches of this tag end in different contexts, such as inside and outside a string or a tag. " +
    "Close in each branch what it opens.",
  unfinished_context: () =>
    "This ends inside a tag, a string or a comment that it started, so what follows it cannot be escaped. Close that here.",
  unsafe_script_name: (name: string) =>
    `${JSON.stringify(name.slice(0, 80))} cannot go on with a name in a script. Use it as a key, as in items[{{ key }}].`,
  unsafe_name: (name: string) =>
    `${JSON.stringify(name.slice(0, 80))} cannot be printed as a name here: it is not plain, or it would decide what runs as code. ` +
    "Write the name in the template, use {% html_attrs %}, or vouch for it with trusted. For a less-than sign, write &lt;.",

  // Limits
  template_too_large: (size: number, limit: number) =>
    `The template has ${size} characters, more than limits.templateSize (${limit}).`,
  nesting_too_deep: (limit: number) => `Tags or expressions nest deeper than limits.nesting (${limit}).`,
  depth_limit: (name: string, limit: number) =>
    `"${name}" is nested more than limits.depth (${limit}) levels deep. Does it render itself without end?`,
  pending_limit: (name: string, limit: number) =>
    `More than limits.pending (${limit}) parts of this render are waiting at once, the last in "${name}". ` +
    "Is there a recursion without end, whose depth keeps growing?",
  time_limit: (limit: number) =>
    `The render is not finished after limits.renderTime (${limit} ms). Is it waiting for a promise that never settles?`,

  // Loading
  unknown_template: (names: readonly string[], known: Names) =>
    `Unknown template ${names.map((name) => `"${name}"`).join(" or ")}.${didYouMean(names[0] ?? "", known)}`,
  invalid_template_name: (name: unknown) =>
    typeof name === "string" && name !== ""
      ? `The template name "${name}" leads outside the template folders.`
      : `A template's name must be a string that is not empty, not ${name === "" ? '""' : kindOf(name)}.`,
  unknown_partial: (name: string, template: string, known: Names) =>
    `The template "${template}" has no partial "${name}".${didYouMean(name, known)}`,
  circular_extends: (names: readonly string[]) => `Templates extend each other in a circle: ${names.join(" > ")}.`,

  // Rendering
  unknown_variable: (name: string, known: Names) => `Unknown variable "${name}".${didYouMean(name, known)}`,
  unknown_member: (key: string, owner: unknown, known: Names) =>
    `Unknown member "${key}" of ${kindOf(owner)}.${didYouMean(key, known)}`,
  not_callable: (name: string, value: unknown, known: Names) =>
    `Cannot call "${name}": it is ${kindOf(value)}, not a function.${didYouMean(name, known)}`,
  not_iterable: (value: unknown) => `Cannot loop over ${kindOf(value)}.`,
  unpack_mismatch: (wanted: number, got: number) => `The loop unpacks ${wanted} values, but an item has ${got}.`,
  invalid_operands: (operator: string, ...operands: unknown[]) =>
    `Cannot apply "${operator}" to ${operands.map(kindOf).join(" and ")}.`,
  division_by_zero: () => "Division by zero.",
  undefined_key: () =>
    'A dict\'s key is undefined. A bare key is a variable, so put a name in quotes: {"name": value}.',
  invalid_spread: (value: unknown, wanted: string) => `Cannot spread ${kindOf(value)}: expected ${wanted}.`,
  invalid_language: (value: unknown) => `A language is a tag such as "de" or "pt-BR", not ${shown(value)}.`,
  invalid_time_zone: (value: unknown) => `A time zone is an IANA name such as "Europe/Oslo", not ${shown(value)}.`,
  invalid_count: (value: unknown) => `The count of {% blocktranslate %} must be a number, not ${shown(value)}.`,
  invalid_argument: (problem: string) => problem,
});
