// Which of an `{% html_attrs %}` tag's values make up which attribute. That follows from their names alone, and a tag
// mostly sees the same few sets of names again.
import { isAttributeName } from "../../html/attributes.ts";
import { errors } from "../../html/errors.ts";
import type { Shape } from "../values/arguments.ts";

/** The caller's attribute replaces a default, and what the tag adds is merged with either. */
export type Role = "attrs" | "defaults" | "added";

/** The names of one render's values, in the order in which they were given. */
export interface Given {
  readonly roles: Role[];
  readonly names: string[];
}

export interface Attribute {
  readonly name: string;
  /** The indexes of its values. */
  readonly sources: readonly number[];
}

export interface Layout extends Given {
  readonly mergesClasses: boolean;
  /** The indexes of the values that no other replaces. */
  readonly used: readonly number[];
  readonly attributes: readonly Attribute[];
}

/** These merge part by part, and come last. */
export const LISTS = ["class", "style"];

/** Names may come from requests. */
const MOST_LAYOUTS = 8;
const MOST_NAMES = 100;

const layouts = new WeakMap<Shape, Layout[]>();

export function layoutOf(shape: Shape, given: Given, mergesClasses: boolean): Layout {
  const known = layouts.get(shape) ?? [];
  for (const layout of known) if (layout.mergesClasses === mergesClasses && isSame(layout, given)) return layout;
  const layout = laidOut(given, mergesClasses);
  if (given.names.length <= MOST_NAMES) layouts.set(shape, [layout, ...known.slice(0, MOST_LAYOUTS - 1)]);
  return layout;
}

function isSame(layout: Given, { roles, names }: Given): boolean {
  if (layout.names.length !== names.length) return false;
  for (let at = 0; at < names.length; at++)
    if (layout.names[at] !== names[at] || layout.roles[at] !== roles[at]) return false;
  return true;
}

function laidOut({ roles, names }: Given, mergesClasses: boolean): Layout {
  const inRole = (role: Role) => names.flatMap((name, at) => (roles[at] === role ? [[name, at] as const] : []));
  const attrs = new Map(inRole("attrs"));
  // A class merger keeps the later of two classes that conflict, so there the caller's come last.
  const last = mergesClasses ? attrs.get("class") : undefined;
  if (last !== undefined) attrs.delete("class");
  const chosen = new Map([...inRole("defaults"), ...attrs]);
  const used = [...chosen.values(), ...inRole("added").map(([, at]) => at), ...(last === undefined ? [] : [last])];

  const byName = new Map<string, number[]>();
  for (const at of used) byName.set(names[at] as string, [...(byName.get(names[at] as string) ?? []), at]);
  byName.delete("__proto__");
  const attributes = Array.from(byName, ([name, sources]) => {
    if (!isAttributeName(name)) throw errors.invalid_attribute_name(name);
    return { name, sources };
  });
  attributes.sort((a, b) => LISTS.indexOf(a.name) - LISTS.indexOf(b.name));
  return { roles, names, mergesClasses, used, attributes };
}
