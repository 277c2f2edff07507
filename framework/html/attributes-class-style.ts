// `class` and `style` take strings, dicts and nested lists of both, and merge part by part.
import { isSafe } from "./safe.ts";
import { unescapeText } from "./unescape.ts";

const CLASS_NAMES = /[^ \t\n\f\r]+/g;

/** The keys and values of a `Map` or another object. */
export function pairsOf(dict: object): Iterable<[unknown, unknown]> {
  return dict instanceof Map ? dict : Object.entries(dict);
}

/** The parts so far, and what they merge to. Most parts are a template's literals, and come again. */
interface Merged {
  /** By the next part: switched on, and off. */
  readonly next: readonly [Map<string, Merged>, Map<string, Merged>];
  readonly before: Merged | undefined;
  readonly part: string;
  readonly isOn: boolean;
  classes: string | undefined;
  /** What came next the last time. Comparing a part that was just put together is far quicker than hashing it. */
  latest: Merged | undefined;
}

/** In characters. Classes may come from requests. */
const MOST_KEPT = 500_000;

const after = (before: Merged | undefined, part: string, isOn: boolean): Merged => ({
  next: [new Map(), new Map()],
  before,
  part,
  isOn,
  classes: undefined,
  latest: undefined,
});
let start = after(undefined, "", true);
let kept = 0;

function withPart(merged: Merged, part: string, isOn: boolean): Merged {
  const { latest } = merged;
  if (latest?.part === part && latest.isOn === isOn) return latest;
  const next = merged.next[isOn ? 0 : 1];
  let found = next.get(part);
  if (!found) {
    found = after(merged, part, isOn);
    next.set(part, found);
    kept += part.length + 200;
  }
  merged.latest = found;
  return found;
}

function withParts(merged: Merged, value: unknown): Merged {
  if (typeof value === "string") return withPart(merged, value, true);
  let result = merged;
  if (Array.isArray(value)) for (const item of value) result = withParts(result, item);
  else {
    const add = (text: unknown, isOn: boolean): void => {
      result = withPart(result, plainText(text), isOn);
    };
    visit(
      value,
      (text) => add(text, true),
      (name, condition) => add(name, holds(condition)),
    );
  }
  return result;
}

/** Class names as plain text, each once. A dict switches names on and off, and the last word on a name counts. */
export function mergeClasses(value: unknown): string {
  if (kept > MOST_KEPT) [start, kept] = [after(undefined, "", true), 0];
  const merged = withParts(start, value);
  if (merged.classes === undefined) {
    const parts: Merged[] = [];
    for (let at: Merged | undefined = merged; at; at = at.before) parts.push(at);
    const names = new Map(
      parts.reverse().flatMap(({ part, isOn }) => (part.match(CLASS_NAMES) ?? []).map((name) => [name, isOn] as const)),
    );
    merged.classes = [...names.keys()].filter((name) => names.get(name)).join(" ");
    kept += merged.classes.length;
  }
  return merged.classes;
}

/** Declarations as plain text. A later value replaces an earlier one; `false` removes it and null leaves it. */
export function mergeStyles(value: unknown): string {
  const properties = new Map<string, string | false>();
  const set = (name: string, setting: string | false): void => {
    if (name && setting !== "") properties.set(name, setting);
  };
  visit(
    value,
    (text) => {
      for (const declaration of splitDeclarations(plainText(text))) {
        const colon = declaration.indexOf(":");
        if (colon > 0) set(declaration.slice(0, colon).trim(), declaration.slice(colon + 1).trim());
      }
    },
    (name, setting) => {
      if (setting === null || setting === undefined || setting === true) return;
      set(hyphenate(confine(name)), setting === false ? false : confine(setting));
    },
  );
  let style = "";
  for (const [name, setting] of properties) if (setting) style += `${style ? " " : ""}${name}: ${setting};`;
  return style;
}

function visit(value: unknown, onText: (text: unknown) => void, onPair: (key: unknown, item: unknown) => void): void {
  if (!value || value === true || typeof value === "function") return;
  if (typeof value !== "object" || value instanceof String) onText(value);
  else if (Array.isArray(value) || value instanceof Set) for (const item of value) visit(item, onText, onPair);
  else for (const [key, item] of pairsOf(value)) onPair(key, item);
}

/** Safe HTML goes back to text, so that it compares with plain parts and the whole is escaped once. */
function plainText(value: unknown): string {
  return isSafe(value) ? unescapeText(String(value)) : String(value);
}

/** As in a template's `if`, an empty string or collection is false. */
function holds(condition: unknown): boolean {
  if (typeof condition !== "object" || condition === null) return Boolean(condition);
  if (Symbol.iterator in condition) return Array.from(condition as Iterable<unknown>).length > 0;
  return Object.getPrototypeOf(condition) !== Object.prototype || Object.keys(condition).length > 0;
}

function hyphenate(name: string): string {
  return name.startsWith("--") || name === name.toLowerCase()
    ? name
    : name.replace(/(?<=[a-z])[A-Z]|^[A-Z](?=[a-z])/g, "-$&").toLowerCase();
}

/** Escapes the semicolons with which a dict's key or value would start a declaration of its own. */
function confine(value: unknown): string {
  const text = plainText(value);
  if (!/[;*]/.test(text)) return text.trim();
  return splitDeclarations(text)
    .map((part) => part.trim())
    .filter(Boolean)
    .join("\\;");
}

/** Splits at the semicolons outside strings and parentheses, and drops comments. */
function splitDeclarations(css: string): string[] {
  const parts: string[] = [];
  let part = "";
  let quote = "";
  let depth = 0;
  for (let index = 0; index < css.length; index++) {
    const character = css.charAt(index);
    if (character === "\\") {
      part += character + css.charAt(++index);
    } else if (quote) {
      // In CSS a line break ends a string too.
      if (character === quote || "\n\r\f".includes(character)) quote = "";
      part += character;
    } else if (depth === 0 && css.startsWith("/*", index)) {
      const end = css.indexOf("*/", index + 2);
      index = end < 0 ? css.length : end + 1;
    } else if (depth === 0 && character === ";") {
      parts.push(part);
      part = "";
    } else {
      if (character === '"' || character === "'") quote = character;
      else if (character === "(") depth++;
      else if (character === ")" && depth > 0) depth--;
      part += character;
    }
  }
  parts.push(part);
  return parts;
}
