// `class` and `style` take strings, dicts and nested lists of both, and merge part by part.
import { isSafe } from "./safe.ts";
import { unescapeText } from "./unescape.ts";

const CLASS_NAMES = /[^ \t\n\f\r]+/g;

/** The keys and values of a `Map` or another object. */
export function pairsOf(dict: object): Iterable<[unknown, unknown]> {
  return dict instanceof Map ? dict : Object.entries(dict);
}

/** Class names as plain text, each once. A dict switches names on and off, and the last word on a name counts. */
export function mergeClasses(value: unknown): string {
  const names = new Map<string, boolean>();
  const set = (text: unknown, isOn: boolean): void => {
    for (const name of plainText(text).match(CLASS_NAMES) ?? []) names.set(name, isOn);
  };
  visit(
    value,
    (text) => set(text, true),
    (name, condition) => set(name, holds(condition)),
  );
  let classes = "";
  for (const [name, isOn] of names) if (isOn) classes += classes ? ` ${name}` : name;
  return classes;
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
  return name.startsWith("--") ? name : name.replace(/(?<=[a-z])[A-Z]|^[A-Z](?=[a-z])/g, "-$&").toLowerCase();
}

/** Escapes the semicolons with which a dict's key or value would start a declaration of its own. */
function confine(value: unknown): string {
  return splitDeclarations(plainText(value))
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
