import { kindOf } from "../../errors/error.ts";
import { errors } from "../../errors/template.ts";
import { isNumeric } from "./compare.ts";
import { isText, toText } from "./values.ts";

/** Its bounds may come from a request. */
const LONGEST = 1_000_000;

/** Python's `range(stop)` and `range(start, stop, step)`, as a list. */
export function range(...given: unknown[]): number[] {
  const numbers = given.map((value) =>
    isNumeric(value) || (isText(value) && String(value).trim()) ? Number(value) : Number.NaN,
  );
  const wrong = numbers.findIndex((number) => !Number.isSafeInteger(number));
  if (wrong >= 0)
    throw errors.invalid_argument(`range() takes whole numbers, not ${toText(given[wrong]) || kindOf(given[wrong])}.`);
  const [start = 0, stop, step = 1, excess] = numbers.length === 1 ? [0, ...numbers] : numbers;
  if (stop === undefined || step === 0 || excess !== undefined)
    throw errors.invalid_argument("Write range(stop) or range(start, stop, step), with a step that is not zero.");
  const length = Math.max(0, Math.ceil((stop - start) / step));
  if (length > LONGEST) throw errors.invalid_argument(`range() would have ${length} items, and may have ${LONGEST}.`);
  return Array.from({ length }, (_item, index) => start + index * step);
}
