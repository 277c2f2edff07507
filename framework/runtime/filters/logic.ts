import { isText, isTruthy, toText } from "../values/values.ts";
import { lengthOf, toFloat } from "./conversions.ts";
import type { Filters } from "./filter.ts";

export const logicFilters: Filters = {
  default: { argument: "required", apply: (value, fallback) => (isTruthy(value) ? value : fallback) },
  default_if_none: { argument: "required", apply: (value, fallback) => value ?? fallback },
  pluralize: { argument: "optional", apply: pluralize },
  yesno: { argument: "optional", apply: yesno },
};

function pluralize(value: unknown, argument: unknown): string {
  const count = isText(value) ? toFloat(value) : (toFloat(value) ?? lengthOf(value));
  if (count === undefined) return "";
  if (argument === undefined) return count === 1 ? "" : "s";
  const suffixes = toText(argument).split(",");
  return suffixes.length > 2 ? "" : (suffixes.at(count === 1 ? -2 : -1) ?? "");
}

/** The argument is mostly a template's literal, and so the same object each time. */
let lastWords: [argument: unknown, words: string[]] = [undefined, []];

function yesno(value: unknown, argument: unknown): unknown {
  if (lastWords[0] !== argument || !(argument instanceof String))
    lastWords = [argument, toText(argument ?? "yes,no,maybe").split(",")];
  const words = lastWords[1];
  if (words.length < 2) return value;
  if (value === null || value === undefined) return words[words.length === 3 ? 2 : 1];
  return words[isTruthy(value) ? 0 : 1];
}
