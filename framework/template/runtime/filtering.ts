import type { Filter } from "../filters/filter.ts";
import type { Frame } from "./frame.ts";
import { handled, thenAll } from "./lift.ts";
import type { Output } from "./output.ts";
import { isLazy, materialize } from "./print.ts";

export function applyFilter(filter: Filter, value: unknown, argument: unknown, frame: Frame, output: Output): unknown {
  if (isLazy(value) || isLazy(argument)) return applyLater(filter, value, argument, frame, output);
  return handled(filter.apply(value, argument, frame));
}

function applyLater(filter: Filter, value: unknown, argument: unknown, frame: Frame, output: Output): unknown {
  const inputs = [materialize(frame, output, value), materialize(frame, output, argument)];
  return thenAll(inputs, ([first, second]) => filter.apply(first, second, frame));
}
