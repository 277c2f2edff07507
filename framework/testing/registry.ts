import { ComponentRegistry, registry as defaultRegistry } from "../api/classes.ts";
import type { RegistrySettings } from "../component/base/settings.ts";
import type { ComponentClass } from "../component/base/types.ts";
import { coreOf, lastRegistered, type RegistryCore } from "../component/registry/core.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";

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
  for (const [name, componentClass] of Object.entries(components)) borrow(coreOf(registry), name, componentClass);
  return registry;
}

function borrow(core: RegistryCore, name: string, componentClass: ComponentClass): void {
  const home = lastRegistered.get(componentClass);
  core.add(name, componentClass);
  if (home) lastRegistered.set(componentClass, home);
  else lastRegistered.delete(componentClass);
}

/** The component under test: in the given registry, else in its own, else alone in a new one. */
export function definitionFor(component: ComponentClass | string, registry?: ComponentRegistry): ComponentDefinition {
  if (typeof component === "string") return coreOf(registry ?? defaultRegistry).named(component);
  const known = registry ? coreOf(registry) : lastRegistered.get(component);
  if (known) return known.definitionOf(component);
  const core = coreOf(createTestRegistry());
  const { name } = core.definitionOf(component);
  if (!core.find(name)) borrow(core, name, component);
  return core.definitionOf(component);
}
