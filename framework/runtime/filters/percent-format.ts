// Python's `format % value`, for one value.

import { unicodePattern } from "../../html/unicode-pattern.ts";
import { isNumeric } from "../values/compare.ts";
import { Lookup, member } from "../values/members.ts";
import { isText, toText } from "../values/values.ts";
import { countCharacters, firstCharacters } from "./characters.ts";
import { checkWidth, toInteger } from "./conversions.ts";
import { fixedDigits, significantDigits } from "./float-digits.ts";

const UNPRINTABLE = unicodePattern("[\\p{C}\\p{Z}]");

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly type: string;
}

const CONVERSION = /%(?:\(([^()]*)\))?([-+ #0]*)(\d*)(?:\.(\d*))?[hlL]?(.?)/gs;
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Gives "" where Python raises: for a bad format, or a value of the wrong type. */
export function percentFormat(format: string, value: unknown): string {
  let result = "";
  let from = 0;
  let isUsed = false;
  let padding = 0;
  for (const match of format.matchAll(CONVERSION)) {
    const [whole, key, flags = "", width, precision, type = ""] = match;
    result += format.slice(from, match.index);
    from = match.index + whole.length;
    if (whole === "%%") {
      result += "%";
      continue;
    }
    const operand = key === undefined ? value : member(value, key, Lookup.uncalled);
    if (key === undefined ? isUsed : operand === undefined) return "";
    isUsed = true;
    // The limit is on the whole format, which may name one key many times.
    padding = checkWidth("stringformat", padding + Math.max(Number(width), Number(precision ?? 0)));
    const text = convert(operand, {
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      type,
    });
    if (text === undefined) return "";
    result += text;
  }
  return isUsed ? result + format.slice(from) : "";
}

function convert(value: unknown, conversion: Conversion): string | undefined {
  const { type, precision } = conversion;
  if (type === "s" || type === "r" || type === "a") {
    const text = type !== "s" && isText(value) ? quoted(String(value), type === "a") : toText(value);
    return pad(precision === undefined ? text : firstCharacters(text, precision), conversion);
  }
  if (type === "c") {
    const isCode = typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 0x10ffff;
    const text = isCode ? String.fromCodePoint(value) : isText(value) ? String(value) : "";
    return countCharacters(text) === 1 ? pad(text, conversion) : undefined;
  }
  if (!isNumeric(value)) return undefined;
  return /[efg]/i.test(type) ? convertFloat(Number(value), conversion) : convertInteger(value, conversion);
}

function convertInteger(value: number | bigint | boolean, conversion: Conversion): string | undefined {
  const radix = RADIXES[conversion.type];
  const integer = toInteger(value);
  if (!radix || integer === undefined || (radix !== 10 && Number(value) !== Number(integer))) return undefined;
  const digits = BigInt(integer).toString(radix).replace("-", "");
  const prefix = radix !== 10 && conversion.flags.includes("#") ? `0${conversion.type}` : "";
  return padNumber(integer < 0, prefix, digits.padStart(conversion.precision ?? 0, "0"), conversion);
}

function convertFloat(value: number, conversion: Conversion): string {
  const size = Math.abs(value);
  const digits = Number.isFinite(size) ? floatDigits(size, conversion) : Number.isNaN(size) ? "nan" : "inf";
  return padNumber(value < 0, "", digits, conversion);
}

function floatDigits(size: number, { type, flags, precision = 6 }: Conversion): string {
  const style = type.toLowerCase();
  const keepsPoint = flags.includes("#");
  const finish = (digits: string): string => {
    if (!digits.includes(".")) return keepsPoint ? `${digits}.` : digits;
    if (style !== "g" || keepsPoint) return digits;
    let end = digits.length;
    while (digits[end - 1] === "0") end--;
    return digits.slice(0, digits[end - 1] === "." ? end - 1 : end);
  };
  if (style === "f") return finish(fixedDigits(size, precision));
  const count = style === "e" ? precision + 1 : precision || 1;
  const [digits, exponent] = significantDigits(size, count);
  if (style === "g" && exponent >= -4 && exponent < count) return finish(fixedDigits(size, count - 1 - exponent));
  const mantissa = finish(count > 1 ? `${digits[0]}.${digits.slice(1)}` : digits);
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function padNumber(isNegative: boolean, prefix: string, digits: string, conversion: Conversion): string {
  const { flags, width, type } = conversion;
  const lead = (isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "") + prefix;
  const hasZeros = flags.includes("0") && !flags.includes("-");
  const text = pad(lead + (hasZeros ? digits.padStart(width - lead.length, "0") : digits), conversion);
  return type < "a" ? text.toUpperCase() : text;
}

function pad(text: string, { flags, width }: Conversion): string {
  const spaces = " ".repeat(Math.max(width - countCharacters(text), 0));
  return flags.includes("-") ? text + spaces : spaces + text;
}

/** A string as a Python literal. */
function quoted(text: string, asciiOnly: boolean): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/['\\]|[^ -~]/gu, (character) => {
    if (character === quote || character === "\\") return `\\${character}`;
    if (character === "'" || !(asciiOnly || UNPRINTABLE().test(character))) return character;
    const hex = (character.codePointAt(0) ?? 0).toString(16);
    const [letter, length] = hex.length <= 2 ? ["x", 2] : hex.length <= 4 ? ["u", 4] : ["U", 8];
    return CONTROL_ESCAPES[character] ?? `\\${letter}${hex.padStart(length, "0")}`;
  });
  return quote + body + quote;
}
