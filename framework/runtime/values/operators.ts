// The operators, with Python's meaning: no coercion between kinds, and floored division.

import { errors } from "../../errors/template.ts";
import { compare, contains, equals, isNumeric } from "./compare.ts";
import { andThen, thenAll } from "./lift.ts";
import { member } from "./members.ts";
import { isText, isTruthy } from "./values.ts";

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=" | "is" | "is not" | "in" | "not in";

export type Arithmetic = "+" | "-" | "*" | "/" | "//" | "%" | "**";

type Binary = (a: unknown, b: unknown) => unknown;

function isSame(a: unknown, b: unknown): boolean {
  return (a ?? null) === (b ?? null) || (isText(a) && equals(a, b));
}

function numeric(symbol: Arithmetic, apply: (a: number, b: number) => number): Binary {
  return (a, b) => {
    if (!isNumeric(a) || !isNumeric(b)) throw errors.invalid_operands(symbol, a, b);
    if (Number(b) === 0 && /[/%]/.test(symbol)) throw errors.division_by_zero();
    const isWhole = (value: unknown): boolean => typeof value !== "number" || Number.isInteger(value);
    const isBig = (typeof a === "bigint" || typeof b === "bigint") && isWhole(a) && isWhole(b);
    if (!isBig || symbol === "/" || (symbol === "**" && Number(b) < 0)) return apply(Number(a), Number(b));
    // The same formulas hold for two bigints.
    return apply(BigInt(a) as never, BigInt(b) as never);
  };
}

const remainder = (a: number, b: number): number => (a % b && a < 0 !== b < 0 ? (a % b) + b : a % b);
const sum = numeric("+", (a, b) => a + b);
const product = numeric("*", (a, b) => a * b);

export const operators: Readonly<Record<Comparison | Arithmetic, Binary>> = {
  "==": equals,
  "!=": (a, b) => !equals(a, b),
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  is: isSame,
  "is not": (a, b) => !isSame(a, b),
  in: (a, b) => contains(b, a) === true,
  "not in": (a, b) => contains(b, a) === false,
  "+": (a, b) => {
    if (isText(a) && isText(b)) return `${a}${b}`;
    return Array.isArray(a) && Array.isArray(b) ? [...a, ...b] : sum(a, b);
  },
  "-": numeric("-", (a, b) => a - b),
  "*": (a, b) => (isText(a) && typeof b === "number" ? String(a).repeat(Math.max(0, b)) : product(a, b)),
  "/": numeric("/", (a, b) => a / b),
  "//": numeric("//", (a, b) => (typeof a === "bigint" ? (a - remainder(a, b)) / b : Math.floor(a / b))),
  "%": numeric("%", remainder),
  "**": numeric("**", (a, b) => a ** b),
};

export function not(value: unknown): unknown {
  return value instanceof Promise ? andThen(value, not) : !isTruthy(value);
}

export function negate(value: unknown): unknown {
  if (value instanceof Promise) return andThen(value, negate);
  if (!isNumeric(value)) throw errors.invalid_operands("-", value);
  return typeof value === "bigint" ? -value : 0 - Number(value);
}

/** `a < b <= c`. */
export function chain(symbols: readonly Comparison[], operands: unknown[]): unknown {
  return thenAll(operands, (values) => symbols.every((symbol, at) => operators[symbol](values[at], values[at + 1])));
}

export function index(owner: unknown, key: unknown, mode: number): unknown {
  if (key instanceof Promise || owner instanceof Promise) return thenAll([owner, key], ([a, b]) => index(a, b, mode));
  if (owner instanceof Map && owner.has(key)) return owner.get(key);
  return member(owner, typeof key === "number" ? key : String(key), mode);
}

/** `owner[start:stop:step]`, given as one list. */
export function slice(parts: unknown[]): unknown {
  return thenAll(parts, ([owner, ...bounds]) => {
    const isValid = bounds.every((bound) => Number.isInteger(bound ?? 0)) && bounds[2] !== 0;
    if (!isValid || !(isText(owner) || Array.isArray(owner))) throw errors.invalid_operands("[:]", owner, ...bounds);
    const [start, stop, step] = bounds as (number | null | undefined)[];
    const items = Array.from(owner as Iterable<unknown>);
    // Going backward is going forward over the mirrored list.
    const isBackward = (step ?? 1) < 0;
    const mirrored = (bound?: number | null): number | undefined =>
      bound === null || bound === undefined ? undefined : isBackward ? -1 - bound : bound;
    const range = (isBackward ? items.reverse() : items).slice(mirrored(start), mirrored(stop));
    const picked = range.filter((_item, at) => at % (step ?? 1) === 0);
    return isText(owner) ? picked.join("") : picked;
  });
}
