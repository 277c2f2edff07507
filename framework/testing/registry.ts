// Which registry a component under test renders in.
import { ComponentRegistry, registry as defaultRegistry } from "../api/classes.ts";
import type { RegistrySettings } from "../component/base/settings.ts";
import type { ComponentClass } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { lastRegistered, type RegistryState, stateOf } from "../component/registry/state.ts";

export interface TestRegistrySettings extends RegistrySettings {
  /** The components to register, by name. */
  components?: Readonly<Record<string, ComponentClass>> | undefined;
}

/**
 * A registry for one test. Its `components` go on rendering in their own registry everywhere else.
 *
 * @example
 * const registry = createTestRegistry({ components: { card: Card, avatar: FakeAvatar }, strictVariables: true });
 */
export function createTestRegistry({ components = {}, ...settings }: TestRegistrySettings = {}): ComponentRegistry {
  const registry = new ComponentRegistry({ dev: false, ...settings });
  for (const [name, componentClass] of Object.entries(components)) borrow(stateOf(registry), name, componentClass);
  return registry;
}

/** Registers a class without making this the registry that it renders in by default, which would affect other tests. */
function borrow(state: RegistryState, name: string, componentClass: ComponentClass): void {
  const home = lastRegistered.get(componentClass);
  state.add(name, componentClass);
  if (home) lastRegistered.set(componentClass, home);
  else lastRegistered.delete(componentClass);
}

/** The component under test: in the given registry, else in its own, else alone in a new one. */
export function definitionFor(component: ComponentClass | string, registry?: ComponentRegistry): ComponentDefinition {
  if (typeof component === "string") return stateOf(registry ?? defaultRegistry).named(component);
  const known = registry ? stateOf(registry) : lastRegistered.get(component);
  if (known) return known.definitionOf(component);
  const state = stateOf(createTestRegistry());
  const { name } = state.definitionOf(component);
  if (!state.find(name)) borrow(state, name, component);
  return state.definitionOf(component);
}
