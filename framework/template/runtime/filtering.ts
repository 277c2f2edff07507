import type { Filter } from "../filters/filter.ts";
import type { Frame } from "./frame.ts";
import { andThen, handled, thenAll } from "./lift.ts";
import type { Output } from "./output.ts";
import { isLazy, materialize } from "./print.ts";

export function applyFilter(filter: Filter, value: unknown, argument: unknown, frame: Frame, output: Output): unknown {
  if (isLazy(value) || isLazy(argument) || (filter.printsItems && hasLazyItem(value)))
    return applyLater(filter, value, argument, frame, output);
  return handled(filter.apply(value, argument, frame));
}

function applyLater(filter: Filter, value: unknown, argument: unknown, frame: Frame, output: Output): unknown {
  const render = (lazy: unknown): unknown => materialize(frame, output, lazy);
  const input = andThen(render(value), (whole) =>
    filter.printsItems && hasLazyItem(whole) ? thenAll(whole.map(render), (items) => items) : whole,
  );
  return thenAll([input, render(argument)], ([first, second]) => filter.apply(first, second, frame));
}

function hasLazyItem(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some(isLazy);
}
