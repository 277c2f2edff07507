import { errors } from "../../errors/template.ts";
import type { Thunk } from "../render/bodies.ts";
import type { Frame } from "../render/frame.ts";
import type { Output } from "../render/output.ts";
import type { Render } from "../render/render.ts";
import type { Loop, Scope } from "../render/scope.ts";
import { equals } from "../values/compare.ts";
import { andThen, isThenable, thenAll } from "../values/lift.ts";
import { itemsOf } from "../values/values.ts";

type Items = readonly unknown[];

/** The items of anything that a loop can go over, or a promise of them. */
export function loopItems(value: unknown, output: Output): Items | Promise<Items> {
  if (Array.isArray(value)) return value;
  if (value === null || value === undefined) return [];
  if (isThenable(value)) return andThen(Promise.resolve(value), (resolved) => loopItems(resolved, output));
  if (isAsyncIterable(value)) return drain(value, output.render);
  const items = itemsOf(value);
  if (!items) throw errors.not_iterable(value);
  return items;
}

/** The same for a loop that goes forwards. Where its text is read as it comes, an async iterable is not read ahead. */
export function forwardItems(value: unknown, output: Output): Items | Promise<object> {
  const { reader } = output.capture;
  if (reader === null || !(isThenable(value) || isAsyncIterable(value))) return loopItems(value, output);
  return andThen(Promise.resolve(value), (resolved) =>
    isAsyncIterable(resolved) ? reader.pace(resolved) : loopItems(resolved, output),
  ) as Promise<object>;
}

const isAsyncIterable = (value: unknown): value is AsyncIterable<unknown> =>
  typeof value === "object" && value !== null && Symbol.asyncIterator in value;

async function drain(source: AsyncIterable<unknown>, render: Render): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of source) {
    if (render.failure !== undefined) throw render.failure;
    items.push(item);
  }
  return items;
}

/** A streamed loop gives the tag its items in lists, each of which has the loop under this key. */
export const LOOP = Symbol("loop");

export function loopOver(items: Items & { [LOOP]?: Loop }, outer: Scope): Loop {
  return items[LOOP] ?? { length: items.length, first: 0, stream: undefined, outer, state: undefined };
}

export function isLastPass({ stream, length }: Loop, index: number): boolean | Promise<boolean> {
  return stream ? stream.isLast(index) : index === length - 1;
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
  return andThen(loopItems(source, output), (items) =>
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
