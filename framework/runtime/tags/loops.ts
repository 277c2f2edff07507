import { errors } from "../../errors/template.ts";
import type { Thunk } from "../render/bodies.ts";
import type { Frame } from "../render/frame.ts";
import type { Output } from "../render/output.ts";
import type { Scope } from "../render/scope.ts";
import { equals } from "../values/compare.ts";
import { andThen, isThenable, thenAll } from "../values/lift.ts";
import { itemsOf } from "../values/values.ts";

/** The items of anything that a loop can go over, or a promise of them. */
export function loopItems(value: unknown): readonly unknown[] | Promise<readonly unknown[]> {
  if (Array.isArray(value)) return value;
  if (value === null || value === undefined) return [];
  if (isThenable(value)) return andThen(Promise.resolve(value), loopItems);
  if (typeof value === "object" && Symbol.asyncIterator in value) return drain(value as AsyncIterable<unknown>);
  const items = itemsOf(value);
  if (!items) throw errors.not_iterable(value);
  return items;
}

async function drain(source: AsyncIterable<unknown>): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of source) items.push(item);
  return items;
}

/** The `count` values in one item. */
export function unpack(item: unknown, count: number): readonly unknown[] {
  const values = itemsOf(item) ?? [item];
  if (values.length !== count) throw errors.unpack_mismatch(count, values.length);
  return values;
}

/** The scope after a `for` or a `with`, with what `{% cycle ... as name %}` set inside for variables that exist outside. */
export function carryOut(inner: Scope, outer: Scope, names: readonly string[]): Scope {
  return names.reduce(
    (scope, name) => (outer.find(name) ? scope.bind(name, inner.find(name)?.read(name)) : scope),
    outer,
  );
}

/** The variable that holds each item while its key is read. No template can spell it. */
export const ITEM = " item";

export function regroup(source: unknown, keyOf: Thunk, frame: Frame, scope: Scope, output: Output): unknown {
  return andThen(loopItems(source), (items) =>
    thenAll(
      items.map((item) => keyOf(frame, scope.bind(ITEM, item), output)),
      (keys) => {
        // A group also unpacks, as in `for grouper, list in groups`.
        const groups: (unknown[] & { grouper: unknown; list: unknown[] })[] = [];
        keys.forEach((grouper, index) => {
          const last = groups.at(-1);
          const list = [items[index]];
          if (last && equals(last.grouper, grouper)) last.list.push(items[index]);
          else groups.push(Object.assign([grouper, list], { grouper, list }));
        });
        return groups;
      },
    ),
  );
}
