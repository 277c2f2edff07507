// The variables that belong to the component whose template is running, even inside the fill of another.
import { unicodePattern } from "../../html/unicode-pattern.ts";
import type { Frame } from "../render/frame.ts";
import type { Scope } from "../render/scope.ts";
import { lookUp } from "../render/variables.ts";
import { settle } from "../values/members.ts";
import { type Dict, hasOwn, isDict } from "../values/values.ts";
import { attrsOf } from "./attrs.ts";
import { type ComponentNode, ownerOf } from "./node.ts";
import { Slot } from "./slot.ts";

const NOT_IN_NAMES = unicodePattern("[^\\p{L}\\p{N}_]", "g");

const FALSE_IF_MISSING: ProxyHandler<Dict> = {
  has: (_filled, key) => typeof key === "string",
  get: (filled, key) => (typeof key === "string" ? Object.hasOwn(filled, key) : undefined),
};

/** A slot's name as a member of `component_vars.is_filled`. */
export const filledKey = (name: string): string => name.replace(NOT_IN_NAMES(), "_");

class ComponentVars {
  readonly #node: ComponentNode;
  readonly #scope: Scope | null;

  constructor(node: ComponentNode, scope: Scope | null) {
    this.#node = node;
    this.#scope = scope;
  }

  get args(): readonly unknown[] {
    return this.#node.args;
  }

  get kwargs(): Dict {
    return this.#node.kwargs;
  }

  get slots(): Dict {
    return this.#node.slotsAt(this.#scope);
  }

  get is_filled(): Dict {
    const filled = this.#node.fills.map(({ name }) => [filledKey(name), true]);
    return new Proxy(Object.fromEntries(filled), FALSE_IF_MISSING);
  }
}

/** The link that holds `name` among the node's own data and bindings. Other components' data does not count. */
function findOwn(node: ComponentNode, scope: Scope | null, name: string): Scope | null {
  let isPastData = false;
  for (let link = scope; link; link = link.parent) {
    const owner = link.data ? link.value : undefined;
    if (isPastData && owner !== node) break;
    isPastData ||= owner === node;
    if ((owner === undefined || owner === node) && link.holds(name)) return link;
  }
  return null;
}

export const lookUpComponentVars: typeof lookUp = (library, frame, scope, place, name, mode) => {
  const node = ownerOf(frame);
  return node ? new ComponentVars(node, scope) : lookUp(library, frame, scope, place, name, mode);
};

export const lookUpSlot: typeof lookUp = (library, frame, scope, place, name, mode) => {
  const node = ownerOf(frame);
  if (!node) return lookUp(library, frame, scope, place, name, mode);
  const link = findOwn(node, scope, name);
  // An undeclared `slot="..."` is the HTML attribute, and one of the attrs.
  const isAttribute = link?.data === node.kwargs && node.lifecycle.declared?.has(name) === false;
  if (link && !isAttribute) return settle(link.read(name), link.data ?? undefined, mode);
  if (node.declares(name)) return undefined;
  const fill = node.fill("default");
  return fill ? Slot.of(fill, node, scope) : "";
};

export const lookUpAttrs: typeof lookUp = (library, frame, scope, place, name, mode) => {
  const node = ownerOf(frame);
  if (!node || !(node.lifecycle.declared || isDict(node.given.attrs)))
    return lookUp(library, frame, scope, place, name, mode);
  const link = findOwn(node, scope, name);
  const value = link?.read(name);
  const isPassedThrough = !link || (link.data !== null && value === node.given.attrs);
  return isPassedThrough && !node.declares(name) ? attrsOf(node) : settle(value, link?.data ?? undefined, mode);
};

/** Whether `slot` or `attrs` has its built-in meaning here, and is not one of the component's own variables. */
export function isBuiltIn(name: "slot" | "attrs", frame: Frame, scope: Scope): boolean {
  const node = ownerOf(frame) as ComponentNode;
  // Mostly the component's data is all that it has of its own.
  if (scope.value === node && scope.parent === node.base && !(name in (scope.data as object))) return true;
  const link = findOwn(node, scope, name);
  if (link === null) return true;
  return name === "attrs" && link.data !== null && passesAttrs(link.data, node.given);
}

/** Whether `attrs` in a component's data is just the kwarg of that name. A getter must not run twice, so none runs here. */
export function passesAttrs(data: object, given: Dict): boolean {
  const member = Object.getOwnPropertyDescriptor(data, "attrs");
  return member !== undefined && "value" in member && member.value === given.attrs;
}

/** Whether `attrs`, in the template of a class that declares no inputs, is a dict of just these names and values. */
export function showsAttrs(data: object, given: Dict, names: readonly string[], values: readonly unknown[]): boolean {
  let { attrs } = given;
  if ("attrs" in data) {
    const member = Object.getOwnPropertyDescriptor(data, "attrs");
    attrs = member && "value" in member && (member.value ?? {});
  }
  if (!isDict(attrs)) return false;
  let count = 0;
  for (const name in attrs)
    if (name !== names[count] || !hasOwn.call(attrs, name) || attrs[name] !== values[count++]) return false;
  return count === names.length;
}
