// Values as text that is equal only when the values would render alike.
import { isJsxNode, isSafe } from "../../html/safe.ts";
import { isDict } from "../../runtime/values/values.ts";

/** Told of a value that has no such text, and of the way to it. If it returns, the value is left out. */
export type Refuse = (path: string, found: string) => void;

/** Code that keeps state where `Reflect.ownKeys` cannot see it: natively, in private fields, or in a WeakMap. */
const HIDES_STATE = /\[native code\]|\.#|private\w*(?:Get|Add)|\.get\(this\)/i;

const classTexts = new WeakMap<object, string | undefined>();

export type Coverage = "none" | "part" | "whole";

/** How much of a key is there. Null and undefined tell no visitors apart, alone or in a list or a dict. */
export function coverageOf(key: unknown): Coverage {
  const parts: unknown[] = Array.isArray(key) ? key.flat() : isDict(key) ? Object.values(key) : [key];
  const gaps = parts.filter((part) => part === null || part === undefined).length;
  return gaps === 0 ? "whole" : gaps === parts.length ? "none" : "part";
}

/** The order of keys counts, because loops and attributes follow it. */
export function keyText(root: unknown, rootPath: string, refuse: Refuse): string {
  const ancestors: object[] = [];
  const path: PropertyKey[] = [];

  function refused(found: string): string {
    refuse([rootPath, ...path.map(String)].join("."), found);
    return "?";
  }

  function member(key: PropertyKey, value: unknown): string {
    path.push(key);
    const text = write(value);
    path.pop();
    return text;
  }

  function write(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function") return refused("a function");
    if (typeof value === "symbol") return refused("a symbol");
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    if (ancestors.includes(value)) return `^${ancestors.indexOf(value)}`;
    ancestors.push(value);
    const text = writeObject(value);
    ancestors.pop();
    return text;
  }

  function items(values: Iterable<unknown>): string {
    return `[${Array.from(values, (item, index) => member(index, item))}]`;
  }

  function writeObject(value: object): string {
    if (isJsxNode(value as unknown)) return refused("an element");
    if (typeof (value as PromiseLike<unknown>).then === "function") return refused("a promise");
    if (isSafe(value as unknown)) {
      const isUnfinished = (value as { callbacks?: unknown[] }).callbacks?.length;
      return isUnfinished ? refused("unfinished HTML") : `safe${write(String(value))}`;
    }
    if (ArrayBuffer.isView(value)) {
      const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
      return `${value.constructor.name}(${bytes.toString("base64")})`;
    }
    const prototype: object | null = Object.getPrototypeOf(value);
    const type = prototype?.constructor;
    if (type === Array) return items(value as unknown[]);
    if (type === Map || type === Set) return `${type.name}${items(value as Iterable<unknown>)}`;
    if (type === Date) return `Date(${(value as Date).getTime()})`;
    if (type === URL || type === URLSearchParams || type === RegExp || type === String)
      return `${type.name}${write(String(value))}`;
    const keys = Reflect.ownKeys(value);
    const code = classText(prototype);
    if (code === undefined || (code !== "" && keys.length === 0))
      return refused(`an instance of ${type?.name || "a class"} with hidden state`);
    return `${code}{${keys.map((key) => `${write(String(key))}:${member(key, Reflect.get(value, key))}`)}}`;
  }

  return write(root);
}

/** The code and the shared values of a class: "" for a plain object, and undefined if its instances may hide state. */
function classText(prototype: object | null): string | undefined {
  if (prototype === null || prototype === Object.prototype) return "";
  if (!classTexts.has(prototype)) {
    const members = Object.values(Object.getOwnPropertyDescriptors(prototype)).map(({ get, value }) => get ?? value);
    const inherited = classText(Object.getPrototypeOf(prototype));
    const code = members.map((member) => (typeof member === "object" && member ? "[native code]" : String(member)));
    const isOpen = inherited !== undefined && !code.some((text) => HIDES_STATE.test(text));
    classTexts.set(prototype, isOpen ? inherited + JSON.stringify(code) : undefined);
  }
  return classTexts.get(prototype);
}
