// The variables that belong to the component whose template is running, even inside the fill of another.
import { settle } from "../../template/runtime/members.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import { type Dict, isDict } from "../../template/runtime/values.ts";
import { lookUp } from "../../template/runtime/variables.ts";
import { attrsOf } from "../attrs.ts";
import { Slot } from "../slots/slot.ts";
import { type ComponentNode, ownerOf } from "./node.ts";

const FALSE_IF_MISSING: ProxyHandler<Dict> = {
  has: (_filled, key) => typeof key === "string",
  get: (filled, key) => (typeof key === "string" ? Object.hasOwn(filled, key) : undefined),
};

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
    const filled = this.#node.fills.map(({ name }) => [name.replace(/[^\p{L}\p{N}_]/gu, "_"), true]);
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

const lookUpComponentVars: typeof lookUp = (engine, frame, scope, place, name, mode) => {
  const node = ownerOf(frame);
  return node ? new ComponentVars(node, scope) : lookUp(engine, frame, scope, place, name, mode);
};

const lookUpSlot: typeof lookUp = (engine, frame, scope, place, name, mode) => {
  const node = ownerOf(frame);
  if (!node) return lookUp(engine, frame, scope, place, name, mode);
  const link = findOwn(node, scope, name);
  // An undeclared `slot="..."` is the HTML attribute, and one of the attrs.
  const isAttribute = link?.data === node.kwargs && node.plan.declared?.has(name) === false;
  if (link && !isAttribute) return settle(link.read(name), link.data ?? undefined, mode);
  if (node.declares(name)) return undefined;
  const fill = node.fill("default");
  return fill ? Slot.of(fill, node, scope) : "";
};

const lookUpAttrs: typeof lookUp = (engine, frame, scope, place, name, mode) => {
  const node = ownerOf(frame);
  if (!node || !(node.plan.declared || isDict(node.given.attrs)))
    return lookUp(engine, frame, scope, place, name, mode);
  const link = findOwn(node, scope, name);
  const value = link?.read(name);
  const isPassedThrough = !link || (link.data !== null && value === node.given.attrs);
  return isPassedThrough && !node.declares(name) ? attrsOf(node) : settle(value, link?.data ?? undefined, mode);
};

export const reservedVariables: ReadonlyMap<string, typeof lookUp> = new Map([
  ["component_vars", lookUpComponentVars],
  ["slot", lookUpSlot],
  ["attrs", lookUpAttrs],
]);
