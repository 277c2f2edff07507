// Reading numbers and lengths from values, by the rules of Python's int(), float() and len().
import { kindOf } from "../../errors/error.ts";
import { errors } from "../../errors/template.ts";
import { isText, itemsOf, toText } from "../values/values.ts";
import { countCharacters } from "./characters.ts";

/** The most that a filter pads or rounds to, so that a number in the data cannot exhaust memory. */
const MAX_WIDTH = 1_000_000;
/** Longer digit strings stay text, as in Python, since converting them takes more than linear time. */
const MAX_DIGITS = 4300;

const INTEGER = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NOT_FINITE = /^[+-]?(?:inf|infinity|nan)$/i;

function numeral(value: unknown): string {
  const text = String(value).trim();
  return text.includes("_") ? text.replace(/(?<=\d)_(?=\d)/g, "") : text;
}

/** A whole number, cut toward zero; a bigint only where a number would lose digits. Undefined if there is none. */
export function toInteger(value: unknown): number | bigint | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? Math.trunc(value) : undefined;
  if (typeof value === "boolean") return Number(value);
  if (typeof value !== "bigint" && !isText(value)) return undefined;
  const text = numeral(value);
  if (text.length > MAX_DIGITS || !INTEGER.test(text)) return undefined;
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
}

/** A whole number to count or index with. */
export function toCount(value: unknown): number | undefined {
  const integer = toInteger(value);
  return typeof integer === "bigint" ? Number(integer) : integer;
}

export function toFloat(value: unknown): number | undefined {
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") return Number(value);
  if (!isText(value)) return undefined;
  const text = numeral(value);
  if (FLOAT.test(text)) return Number(text);
  return NOT_FINITE.test(text) ? Number(text.replace(/inf.*/i, "Infinity")) : undefined;
}

/** The argument of a filter that cannot do without a whole number. */
export function requireInteger(filter: string, argument: unknown): number | bigint {
  const integer = toInteger(argument);
  if (integer !== undefined) return integer;
  const found = isText(argument) || typeof argument === "number" ? `"${toText(argument)}"` : kindOf(argument);
  throw errors.invalid_argument(`The filter "${filter}" needs a whole number, not ${found}.`);
}

export function checkWidth(filter: string, width: number): number {
  if (width <= MAX_WIDTH) return width;
  throw errors.invalid_argument(`The filter "${filter}" pads to at most ${MAX_WIDTH} characters, not ${width}.`);
}

/** The number of characters, items or keys. Undefined for a value that has none. */
export function lengthOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return value.length;
  if (isText(value)) return countCharacters(String(value));
  return value instanceof Map || value instanceof Set ? value.size : itemsOf(value)?.length;
}
