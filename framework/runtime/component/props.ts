import { errors } from "../../errors/component.ts";
import type { Frame } from "../render/frame.ts";
import type { Output } from "../render/output.ts";
import type { Scope } from "../render/scope.ts";
import type { Props, Template } from "../render/template.ts";
import { type Dict, setOwn } from "../values/values.ts";
import { ownerOf } from "./node.ts";

function isGiven(values: Dict, name: string): boolean {
  const value = values[name];
  return value !== undefined && (typeof value !== "function" || Object.hasOwn(values, name));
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
    // The name must not hide an outer variable from its own default, as in `user=user`. It keeps its place among the keys.
    const others = Object.hasOwn(values, name) ? { ...values } : values;
    if (others !== values) delete others[name];
    setOwn(values, name, initial(frame, scope.withData(others), output));
  }
}

/** Whether no default is needed. A loop over the object's own keys is quicker than a lookup for each name. */
export function hasProps(names: readonly string[], values: Dict): boolean {
  let count = 0;
  for (const key in values) if (values[key] !== undefined && names.includes(key)) count++;
  return count === names.length;
}

/** A component has its props before it renders. An included template, or a page, takes them from the variables. */
export function declareInPlace(template: Template, frame: Frame, scope: Scope, output: Output): Scope {
  const own = ownerOf(frame)?.template;
  // A partial that is a component's template never reaches this tag, so the same source means the same props.
  if (own?.template.source === template.source) return scope;
  const { props = [] } = template;
  const values = Object.fromEntries(props.map(([name]) => [name, scope.find(name)?.read(name)]));
  applyProps(props, template.source.name, values, frame, scope, output);
  return scope.withData(values);
}
