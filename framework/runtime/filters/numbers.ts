import { errors } from "../../errors/template.ts";
import { escapeText } from "../../html/escape.ts";
import { isSafe } from "../../html/safe.ts";
import type { Formats } from "../locale/formats.ts";
import { isText, numberText, toText } from "../values/values.ts";
import { checkWidth, requireInteger, toCount, toFloat, toInteger } from "./conversions.ts";
import { type FilterContext, type Filters, keepingSafety, plainTextOf, safeFrom } from "./filter.ts";
import { fixedDigits } from "./float-digits.ts";
import { percentFormat } from "./percent-format.ts";
import { printedDate } from "./printed-date.ts";

const SIZE_UNITS = ["KB", "MB", "GB", "TB", "PB"];
/** Django leaves a number that needs more digits than this unformatted. */
const MAX_FLOAT_DIGITS = 200;

export const numberFilters: Filters = {
  add: { argument: "required", apply: add },
  divisibleby: { argument: "required", apply: isDivisible },
  filesizeformat: { argument: "none", apply: (value, _none, { locale }) => fileSize(value, locale.formats) },
  floatformat: { argument: "optional", apply: floatFormat },
  get_digit: { argument: "required", apply: digitAt },
  localize: {
    argument: "none",
    apply: (value, _none, { locale }) => localized(value, locale.timeZone, locale.formats),
  },
  unlocalize: { argument: "none", apply: (value, _none, { timeZone }) => localized(value, timeZone, undefined) },
  stringformat: { argument: "required", apply: stringFormat },
};

function add(value: unknown, argument: unknown): unknown {
  const a = toInteger(value);
  const b = toInteger(argument);
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  if (a !== undefined && b !== undefined) return BigInt(a) + BigInt(b);
  if (typeof value === "number" && typeof argument === "number") return value + argument;
  if (Array.isArray(value) && Array.isArray(argument)) return [...value, ...argument];
  if (!isText(value) || !isText(argument)) return "";
  const joined = `${value}${argument}`;
  if (!isSafe(value) || !isSafe(argument)) return joined;
  const texts = [plainTextOf(value), plainTextOf(argument)];
  return safeFrom([value, argument], joined, texts.includes(undefined) ? undefined : texts.join(""));
}

function isDivisible(value: unknown, argument: unknown): boolean {
  const divisor = requireInteger("divisibleby", argument);
  if (!divisor) throw errors.division_by_zero();
  const dividend = toInteger(value);
  if (typeof dividend === "number" && typeof divisor === "number") return dividend % divisor === 0;
  return dividend !== undefined && BigInt(dividend) % BigInt(divisor) === 0n;
}

function digitAt(value: unknown, argument: unknown): unknown {
  const integer = toInteger(value);
  const position = toCount(argument);
  if (integer === undefined || position === undefined) return value;
  return position < 1 ? integer : Number(toText(integer).at(-position)) || 0;
}

function localized(value: unknown, timeZone: string, formats: Formats | undefined): unknown {
  if (value instanceof Date) return printedDate(value, timeZone, formats);
  return typeof value === "number" ? (formats?.number(numberText(value)) ?? numberText(value)) : value;
}

export function fileSize(value: unknown, formats: Formats | undefined): string {
  const bytes = toCount(value) ?? 0;
  const sign = bytes < 0 ? "-" : "";
  let size = Math.abs(bytes);
  if (size < 1024) return `${sign}${formats?.amount(size, "byte") ?? `${size}\u00a0${size === 1 ? "byte" : "bytes"}`}`;
  let unit = -1;
  for (; size >= 1024 && unit < SIZE_UNITS.length - 1; unit++) size /= 1024;
  const digits = Number.isFinite(size) ? fixedDigits(size, 1) : String(size);
  return `${sign}${formats?.number(digits) ?? digits}\u00a0${SIZE_UNITS[unit]}`;
}

function floatFormat(value: unknown, argument: unknown, { locale }: FilterContext): string {
  const number = toFloat(value);
  if (number === undefined) return "";
  let precision = argument === undefined ? -1 : argument;
  let isGrouped = false;
  let { formats } = locale;
  if (isText(argument)) {
    const text = String(argument);
    const suffix = /(?:gu|ug|g|u)$/.exec(text)?.[0];
    if (suffix) precision = text.slice(0, -suffix.length) || -1;
    isGrouped = suffix === "g";
    if (suffix?.includes("u")) formats = undefined;
  }
  const places = toCount(precision);
  if (places === undefined || !Number.isFinite(number)) return toText(value);
  const decimal = typeof value === "bigint" ? String(value).replace("-", "") : numberText(Math.abs(number));
  if (decimal.length > MAX_FLOAT_DIGITS) return String(value);
  const shown = places < 0 && !decimal.includes(".") ? 0 : checkWidth("floatformat", Math.abs(places));
  const rounded = roundHalfUp(decimal, shown);
  const sign = number < 0 && /[1-9]/.test(rounded) ? "-" : "";
  if (formats) return sign + formats.number(rounded, isGrouped);
  return sign + (isGrouped ? rounded.replace(/^\d+/, groupThousands) : rounded);
}

/** Rounds the digits as written, so 1.005 gives 1.01 although its binary value is a little less. */
function roundHalfUp(decimal: string, places: number): string {
  const point = decimal.indexOf(".");
  if (point < 0) return places > 0 ? `${decimal}.${"0".repeat(places)}` : decimal;
  const end = point + 1 + places;
  if (decimal.length <= end) return decimal.padEnd(end, "0");
  const kept = decimal.slice(0, places > 0 ? end : point);
  if (decimal.charAt(end) < "5") return kept;
  let last = kept.length - 1;
  while (kept[last] === "9" || kept[last] === ".") last--;
  const raised = last < 0 ? "1" : kept.slice(0, last) + (Number(kept[last]) + 1);
  return raised + kept.slice(last + 1).replaceAll("9", "0");
}

function groupThousands(digits: string): string {
  const head = digits.length % 3 || 3;
  return digits.slice(0, head) + digits.slice(head).replace(/\d{3}/g, ",$&");
}

function stringFormat(value: unknown, argument: unknown): unknown {
  const format = `%${toText(argument)}`;
  // A format that comes from data must not bring markup into a safe result.
  const staysSafe = isSafe(value) && (isSafe(argument) || escapeText(format) === format);
  return staysSafe ? keepingSafety(value, (text) => percentFormat(format, text)) : percentFormat(format, value);
}
