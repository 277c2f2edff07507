import type { Filter } from "../filters/filter.ts";
import { safeFrom } from "../filters/filter.ts";
import { andThen, thenAll } from "../values/lift.ts";
import { member } from "../values/members.ts";
import { guarded } from "../values/rejections.ts";
import type { Frame } from "./frame.ts";
import type { Output } from "./output.ts";
import { isLazy, materialize } from "./print.ts";

export function applyFilter(filter: Filter, value: unknown, argument: unknown, frame: Frame, output: Output): unknown {
  if (isLazy(value) || isLazy(argument) || (filter.printsItems && hasLazyItem(value)))
    return applyLater(filter, value, argument, frame, output);
  return guarded(filter.apply(value, argument, frame));
}

function applyLater(filter: Filter, value: unknown, argument: unknown, frame: Frame, output: Output): unknown {
  const render = (lazy: unknown): unknown => materialize(frame, output, lazy);
  const input = andThen(render(value), (whole) =>
    filter.printsItems && hasLazyItem(whole) ? thenAll(whole.map(render), (items) => items) : whole,
  );
  return thenAll([input, render(argument)], ([first, second]) => filter.apply(first, second, frame));
}

export function hasLazyItem(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some(isLazy);
}

/** `slot.strip` is still HTML, where the same method of a string gives text. */
export function stringMethod(frame: Frame, output: Output, owner: unknown, key: string, mode: number): unknown {
  if (owner instanceof Promise || !isLazy(owner)) return member(owner, key, mode);
  return andThen(materialize(frame, output, owner), (html) => {
    const value = member(html, key, mode);
    return typeof value === "string" && key.endsWith("strip") ? safeFrom([html], value) : value;
  });
}
