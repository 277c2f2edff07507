import { mergeClasses, mergeStyles, pairsOf } from "./attributes-class-style.ts";
import { errors } from "./errors.ts";
import { escapeText } from "./escape.ts";
import { toJson } from "./json.ts";
import { isSafe, plainOf, SafeString } from "./safe.ts";
import { unicodePattern } from "./unicode-pattern.ts";

type Attributes = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown> | null | undefined | false;

const BREAKS_OUT = unicodePattern("^$|[\\s\\p{Cc}/<>=]");

const TRUE_FALSE = ["true", "false"];
const saying = (words: string[], names: string): [string, string[]][] => names.split(" ").map((name) => [name, words]);
/** The attributes that say yes and no with a word. Bare or left out, they mean something else. */
const WORDS = new Map([
  ...saying(TRUE_FALSE, "draggable contenteditable spellcheck writingsuggestions focusable preservealpha"),
  ...saying(TRUE_FALSE, "boost push-url replace-url history validate".replace(/\S+/g, "hx-$& data-hx-$&")),
  ...saying(["on", "off"], "autocomplete autocapitalize autocorrect"),
  ...saying(["yes", "no"], "translate"),
]);

/**
 * Merges dicts of attributes into a new one. `class` and `style` merge as in Vue and come last; the values of any other
 * repeated name are joined with a space.
 *
 * @example
 * mergeAttributes({ class: "btn", rel: "next" }, { class: { active: true }, rel: "noopener" });
 * // { rel: "next noopener", class: "btn active" }
 */
export function mergeAttributes(...dicts: Attributes[]): Record<string, unknown> {
  const merger = new AttributeMerger();
  for (const dict of dicts) eachAttribute(dict, (name, value) => merger.add(name, value));
  return Object.fromEntries(merger.finish());
}

/** @internal Merges attributes one at a time. */
export class AttributeMerger {
  readonly #merged = new Map<string, unknown>();
  readonly #classes: unknown[] = [];
  readonly #styles: unknown[] = [];

  add(name: string, value: unknown): void {
    if (name !== "class" && name !== "style") this.#merged.set(name, append(this.#merged.get(name), value));
    else if (!isBlank(value) && value !== false) (name === "class" ? this.#classes : this.#styles).push(value);
  }

  finish(): Map<string, unknown> {
    if (this.#classes.length > 0) this.#merged.set("class", mergeClasses(this.#classes));
    if (this.#styles.length > 0) this.#merged.set("style", mergeStyles(this.#styles));
    return this.#merged;
  }
}

/**
 * Prints a dict as HTML attributes. `true` is a bare name; `false`, null and undefined are left out; `aria-*`, `draggable` and
 * their kin print booleans as words; objects and arrays print as JSON.
 *
 * @example
 * formatAttributes({ id: "q", required: true, "hx-vals": { page: 2 } });
 * // id="q" required hx-vals="{&quot;page&quot;:2}"
 */
export function formatAttributes(dict: Attributes): SafeString {
  return new SafeString(attributesHtml(dict));
}

/** @internal */
export function attributesHtml(dict: Attributes): string {
  let html = "";
  eachAttribute(dict, (name, value) => {
    if (!isAttributeName(name)) throw errors.invalid_attribute_name(name);
    const attribute = attributeHtml(name, value);
    if (attribute) html += html ? ` ${attribute}` : attribute;
  });
  return html;
}

/** @internal One attribute, or nothing if its value leaves it out. */
export function attributeHtml(name: string, value: unknown): string {
  if (typeof value === "string") return `${escapeText(name)}="${escapeText(value)}"`;
  if (isBlank(value)) return "";
  if (typeof value !== "boolean") return `${escapeText(name)}="${valueHtml(flatten(name, value))}"`;
  const words = name.startsWith("aria-") ? TRUE_FALSE : WORDS.get(name.toLowerCase());
  return words ? `${escapeText(name)}="${words[value ? 0 : 1]}"` : value ? escapeText(name) : "";
}

/** @internal */
export const isAttributeName = (name: string): boolean => !BREAKS_OUT().test(name);

/** @internal */
export function eachAttribute(dict: unknown, take: (name: string, value: unknown) => void): void {
  if (!dict) return;
  if (typeof dict !== "object" || (Symbol.iterator in dict && !(dict instanceof Map))) {
    throw errors.invalid_attributes(dict);
  }
  const visit = (name: string, value: unknown): void => {
    if (value instanceof Promise) throw errors.pending_attribute(name);
    if (name !== "__proto__") take(name, value);
  };
  if (dict instanceof Map) for (const [key, value] of dict) visit(String(key), value);
  else for (const name of Object.keys(dict)) visit(name, (dict as Record<string, unknown>)[name]);
}

/** A function counts as no value, because its text is server code. */
function isBlank(value: unknown): boolean {
  return value === null || value === undefined || typeof value === "function";
}

function isRecord(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return value instanceof Map || typeof value.toString !== "function" || value.toString === Object.prototype.toString;
}

function append(earlier: unknown, later: unknown): unknown {
  if (earlier === undefined) return later;
  if (isBlank(later)) return earlier;
  if (isBlank(earlier) || typeof earlier === "boolean" || later === false) return later;
  if (later === true) return earlier;
  // Two JSON objects side by side would not be JSON.
  if (isRecord(earlier) && isRecord(later)) return Object.fromEntries([...pairsOf(earlier), ...pairsOf(later)]);
  if (!isSafe(earlier) && !isSafe(later)) return `${valueText(earlier)} ${valueText(later)}`;
  const texts = [plainOf(earlier), plainOf(later)];
  const text = texts.some(isSafe) ? undefined : texts.map(valueText).join(" ");
  return new SafeString(`${valueHtml(earlier)} ${valueHtml(later)}`, text);
}

function flatten(name: string, value: unknown): unknown {
  if (typeof value !== "object" || value instanceof String) return value;
  return name === "class" ? mergeClasses(value) : name === "style" ? mergeStyles(value) : value;
}

function valueText(value: unknown): string {
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return value.toJSON() ?? "";
  return Array.isArray(value) || value instanceof Set || isRecord(value) ? toJson(value) : String(value);
}

function valueHtml(value: unknown): string {
  return isSafe(value) ? value.replaceAll('"', "&quot;") : escapeText(valueText(value));
}
