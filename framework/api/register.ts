import type { ComponentClass } from "../component/base/types.ts";
import { stateOf } from "../component/registry/state.ts";
import { registerIn } from "./base-registry.ts";
import type { ComponentRegistry } from "./classes.ts";
import { registry } from "./classes.ts";

/**
 * Registers a class with the default registry, or the one in the options: as a call, or as a class decorator.
 *
 * @example
 * register("badge", Badge);
 * register("badge")(Badge);
 */
export function register<C extends ComponentClass>(name: string, componentClass: C): C;
export function register(
  name: string,
  options?: { registry?: ComponentRegistry },
): <C extends ComponentClass>(componentClass: C) => C;
export function register(name: string, second: ComponentClass | { registry?: ComponentRegistry } = {}): unknown {
  if (typeof second === "function") return registerIn(stateOf(registry), name, second, register);
  const state = stateOf(second.registry ?? registry);
  return function decorate(componentClass: ComponentClass) {
    return registerIn(state, name, componentClass, decorate);
  };
}
