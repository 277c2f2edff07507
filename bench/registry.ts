import { Component, type ComponentClass, ComponentRegistry, type RegistrySettings } from "hono-components";

/** A registry with one class for each template. `extend` may give a class more. */
export function registryOf(
  components: Record<string, string>,
  settings: RegistrySettings,
  extend: (name: string, base: ComponentClass) => ComponentClass = (_name, base) => base,
): ComponentRegistry {
  const registry = new ComponentRegistry(settings);
  for (const [name, source] of Object.entries(components)) {
    class Base extends Component {
      static override template = source;
    }
    registry.register(name, extend(name, Base));
  }
  return registry;
}
