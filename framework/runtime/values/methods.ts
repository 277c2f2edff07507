// The methods of strings, lists and dates, as a lookup such as `name.strip` sees them.
import { unicodePattern } from "../../html/unicode-pattern.ts";

/** JavaScript's methods that take no arguments, and only read. */
const READS = /^(?:(?:get|to|is)[A-Z]|trim|(?:normalize|flat|join|keys|values|entries)$)/;
const BUILT_IN = [String, Number, Array, Map, Set, WeakMap, WeakSet, Date, RegExp, URLSearchParams, ArrayBuffer];

const actionsOf = (prototype: object): unknown[] =>
  Object.getOwnPropertyNames(prototype)
    .filter((name) => !READS.test(name) || name === "getAll" || name === "toSpliced")
    .map((name) => Object.getOwnPropertyDescriptor(prototype, name)?.value);

const NOT_DATA = new Set(
  [...BUILT_IN.map(({ prototype }) => prototype), Object.getPrototypeOf(Uint8Array.prototype)].flatMap(actionsOf),
);
const LIST_VIEWS = new Set<unknown>([[].keys, [].values, [].entries]);

/** Whether it is one of JavaScript's that changes its owner, needs arguments or writes HTML, as `shift` and `link` do. */
export const isBuiltInAction = (method: unknown): boolean => NOT_DATA.has(method);

/** Whether it is a list's `keys`, `values` or `entries`, which only a loop or a filter can use. */
export const isListView = (method: unknown): boolean => LIST_VIEWS.has(method);

const CASED = unicodePattern("\\p{Cased}");
const CASED_RUNS = unicodePattern("\\p{Cased}+", "g");
const UPPER_OR_LOWER = unicodePattern("(\\p{Lu})|\\p{Ll}", "g");
const all = (source: string): ((text: string) => boolean) => {
  const pattern = unicodePattern(`^${source}$`);
  return (text) => pattern().test(text);
};
const capitalized = (text: string): string =>
  text.replace(/^(.)(.*)$/su, (_all, first: string, rest: string) => first.toUpperCase() + rest.toLowerCase());
const titled = (text: string): string => text.replace(CASED_RUNS(), capitalized);
const words = (text: string): string[] => text.match(/\S+/g) ?? [];

function stripped(text: string, characters: string | undefined, sides: "start" | "end" | "both"): string {
  const isStripped = (character = ""): boolean => characters?.includes(character) ?? character.trim() === "";
  let [start, end] = [0, text.length];
  while (sides !== "end" && start < end && isStripped(text[start])) start++;
  while (sides !== "start" && start < end && isStripped(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Python's methods that need no argument. */
export const STRING_METHODS: ReadonlyMap<string, (text: string, ...args: never[]) => unknown> = new Map(
  Object.entries({
    strip: (text: string, characters?: string) => stripped(text, characters, "both"),
    lstrip: (text: string, characters?: string) => stripped(text, characters, "start"),
    rstrip: (text: string, characters?: string) => stripped(text, characters, "end"),
    upper: (text: string) => text.toUpperCase(),
    lower: (text: string) => text.toLowerCase(),
    casefold: (text: string) => text.toUpperCase().toLowerCase().replaceAll("ς", "σ"),
    capitalize: capitalized,
    title: titled,
    swapcase: (text: string) =>
      text.replace(UPPER_OR_LOWER(), (letter, upper) => (upper ? letter.toLowerCase() : letter.toUpperCase())),
    split: (text: string, separator?: string, limit?: number) =>
      separator === undefined ? words(text) : text.split(separator, limit),
    rsplit: (text: string, separator?: string) => (separator === undefined ? words(text) : text.split(separator)),
    splitlines: (text: string) =>
      text ? text.replace(/(?:\r\n?|\n)$/, "").split(/\r\n?|[\n\v\f\x85\u2028\u2029]/) : [],
    isalpha: all("\\p{L}+"),
    isalnum: all("[\\p{L}\\p{N}]+"),
    isdecimal: all("\\p{Nd}+"),
    isdigit: all("[\\p{Nd}\\xb2\\xb3\\xb9\\u2070\\u2074-\\u2079\\u2080-\\u2089]+"),
    isnumeric: all("\\p{N}+"),
    isspace: all("\\s+"),
    isascii: all("\\p{ASCII}*"),
    isidentifier: all("[_\\p{XID_Start}]\\p{XID_Continue}*"),
    isprintable: all("(?: |[^\\p{C}\\p{Z}])*"),
    islower: (text: string) => CASED().test(text) && text === text.toLowerCase(),
    isupper: (text: string) => CASED().test(text) && text === text.toUpperCase(),
    istitle: (text: string) => CASED().test(text) && text === titled(text),
  }),
);
