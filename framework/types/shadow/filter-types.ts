// What each built-in filter takes and gives. A filter that is not listed takes anything, and gives `any`.

/** Each is a type of the prelude, with its name in a message. */
export const KINDS = {
  Text: "text",
  Numeric: "a number",
  Moment: "a date",
  List: "a list",
  Sized: "a list, a dict or text",
} as const;

export type Kind = keyof typeof KINDS;

export interface FilterType {
  /** Any one of these. Left out, it is anything. */
  readonly takes?: readonly Kind[];
  readonly argument?: readonly Kind[];
  /** A type, in which `V` is the value's and `A` the argument's. */
  readonly gives: string;
}

const TEXT = ["Text"] as const;
const NUMBER = ["Numeric"] as const;
const DATE = ["Moment"] as const;
const LIST = ["List"] as const;

const GROUPS: readonly (readonly [names: string, type: FilterType])[] = [
  ["addslashes capfirst lower upper title", { takes: TEXT, gives: "$t.Retyped<V>" }],
  [
    "center ljust rjust truncatechars truncatewords truncatechars_html truncatewords_html wordwrap",
    { takes: TEXT, argument: NUMBER, gives: "$t.Retyped<V>" },
  ],
  ["cut iriencode slugify striptags urlencode", { takes: TEXT, argument: TEXT, gives: "string" }],
  ["escapejs linebreaks linebreaksbr linenumbers urlize", { takes: TEXT, gives: "$t.Html" }],
  ["urlizetrunc", { takes: TEXT, argument: NUMBER, gives: "$t.Html" }],
  ["make_list", { takes: TEXT, gives: "string[]" }],
  ["wordcount", { takes: TEXT, gives: "number" }],
  ["escape force_escape safe", { gives: "$t.Html" }],
  ["escapeseq safeseq", { takes: LIST, gives: "$t.Html[]" }],
  ["json localize unlocalize", { gives: "string" }],
  ["json_script", { argument: TEXT, gives: "$t.Html" }],
  ["unordered_list", { takes: LIST, gives: "$t.Html" }],
  ["dictsort dictsortreversed", { takes: LIST, argument: TEXT, gives: "$t.Item<V>[]" }],
  ["first last random", { takes: LIST, gives: "$t.Item<V>" }],
  ["join", { takes: LIST, argument: TEXT, gives: "string" }],
  ["length", { takes: ["Sized"], gives: "number" }],
  ["slice", { takes: LIST, argument: TEXT, gives: "$t.Sliced<V>" }],
  ["add", { takes: ["Text", "List"], argument: ["Text", "List"], gives: "$t.Sum<V, A>" }],
  ["divisibleby", { takes: NUMBER, argument: NUMBER, gives: "boolean" }],
  ["filesizeformat", { takes: NUMBER, gives: "string" }],
  ["floatformat", { takes: NUMBER, argument: TEXT, gives: "string" }],
  ["get_digit", { takes: NUMBER, argument: NUMBER, gives: "number" }],
  ["stringformat yesno", { argument: TEXT, gives: "string" }],
  ["default", { gives: '$t.Kept<V, "truthy"> | A' }],
  ["default_if_none", { gives: "Exclude<V, $t.Nil> | A" }],
  ["pluralize", { takes: ["Numeric", "Sized"], argument: TEXT, gives: "string" }],
  ["date time", { takes: DATE, argument: TEXT, gives: "string" }],
  ["timesince timeuntil", { takes: DATE, argument: DATE, gives: "string" }],
];

export const FILTER_TYPES: ReadonlyMap<string, FilterType> = new Map(
  GROUPS.flatMap(([names, type]) => names.split(" ").map((name) => [name, type] as const)),
);

export const describeKinds = (kinds: readonly Kind[]): string => kinds.map((kind) => KINDS[kind]).join(" or ");

/** What a built-in filter takes, as a sentence. */
export function describeFilter(name: string): string | undefined {
  const { takes, argument } = FILTER_TYPES.get(name) ?? {};
  return (
    takes && `Takes ${describeKinds(takes)}${argument ? `, with ${describeKinds(argument)} as its argument` : ""}.`
  );
}
