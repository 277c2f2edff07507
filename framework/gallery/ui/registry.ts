// The gallery's components have a registry of their own, so they take no name from the app's and get none of its settings.
import { ComponentRegistry } from "../../api/classes.ts";
import { stateOf } from "../../component/registry/state.ts";
import { Code } from "./code.ts";
import { Controls } from "./controls.ts";
import { Detail, Reference, Switches } from "./detail.ts";
import { Card, Frame, Outcome } from "./example.ts";
import { Overview } from "./overview.ts";
import { List, Shell } from "./shell.ts";

const COMPONENTS = { Card, Code, Controls, Detail, Frame, List, Outcome, Overview, Reference, Shell, Switches };

const registries = new Map<string, ComponentRegistry>();

/** `home` is the gallery's address, under which its assets are served. */
export function galleryRegistry(home: string): ComponentRegistry {
  const known = registries.get(home);
  if (known) return known;
  const registry = new ComponentRegistry({
    ...{ dirs: [], templateDirs: [], staticDirs: [], localeDirs: [] },
    basePath: home,
    contextBehavior: "isolated",
    strictVariables: true,
    escaping: "context",
    trimTemplates: true,
    dev: false,
  });
  for (const [name, componentClass] of Object.entries(COMPONENTS))
    stateOf(registry).add(`gallery.${name.toLowerCase()}`, componentClass);
  registries.set(home, registry);
  return registry;
}
