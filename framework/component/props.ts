import type { Frame } from "../template/runtime/frame.ts";
import type { Thunk } from "../template/runtime/operators.ts";
import type { Output } from "../template/runtime/output.ts";
import type { Scope } from "../template/runtime/scope.ts";
import { type Dict, setOwn } from "../template/runtime/values.ts";
import type { Renderable } from "../template/template.ts";
import { errors } from "./errors.ts";

/** The inputs that `{% props %}` declares. One without a default is required. */
export type Props = readonly (readonly [name: string, initial: Thunk | null])[];

export const PROPS = "props";

/** The props of inline components, by their bodies. */
export const inlineProps = new WeakMap<object, Props>();

export function propsOf(renderable: Renderable | null): Props | undefined {
  if (!renderable) return undefined;
  const { template, body } = renderable;
  return renderable === template ? (template.declarations.get(PROPS) as Props | undefined) : inlineProps.get(body);
}

function isGiven(values: Dict, name: string): boolean {
  const value = values[name];
  return value !== undefined && (typeof value !== "function" || Object.hasOwn(values, name));
}

/** Whether no default is needed. A loop over the object's own keys is quicker than a lookup for each name. */
export function hasProps(props: Props, values: Dict): boolean {
  let count = 0;
  for (const key in values) {
    if (values[key] === undefined) continue;
    for (let index = 0; index < props.length; index++) if ((props[index] as Props[number])[0] === key) count++;
  }
  return count === props.length;
}

/** Gives `values` the defaults that it lacks. A default sees `scope`, and the props before it. */
export function applyProps(
  props: Props,
  owner: string,
  values: Dict,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  for (const [name, initial] of props) {
    if (isGiven(values, name)) continue;
    if (!initial) throw errors.missing_prop(owner, name, Object.keys(values));
    // Otherwise the name would hide an outer variable from its own default, as in `user=user`.
    if (name in values) delete values[name];
    setOwn(values, name, initial(frame, scope.withData(values), output));
  }
}
