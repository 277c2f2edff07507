// Stands in for discovery/discover.ts.
import type { ComponentRegistry } from "../../api/classes.ts";
import { registry as defaultRegistry } from "../../api/classes.ts";
import type { ComponentClass } from "../../component/base/types.ts";
import { origins } from "../../component/registry/origins.ts";
import { stateOf } from "../../component/registry/state.ts";
import { addMember, classOfTemplate, exportsOf } from "../../discovery/members.ts";
import { importers } from "./app-modules.ts";
import { errors } from "./errors.ts";
import { discoveryKey, withPaths } from "./keys.ts";
import { entryOf, nameOf } from "./names.ts";
import { pathOf } from "./root.ts";
import { discoveries } from "./tables.ts";

export async function autodiscover(registry: ComponentRegistry = defaultRegistry): Promise<string[]> {
  const state = stateOf(registry);
  if (state.settings.dirs.length === 0) return [];
  const discovery = entryOf(discoveries, discoveryKey(state.settings, nameOf));
  if (!discovery) throw errors.not_built(`the components in ${state.settings.dirs.join(", ")}`);
  const modules = await Promise.all(discovery.modules.map((name) => importers[name]?.()));
  const names = discovery.members.flatMap(({ name, from, origin: named }) => {
    const origin = withPaths(named, pathOf);
    const exported = from && (exportsOf(modules[from[0]] ?? {})[from[1]] as ComponentClass);
    const componentClass = origin.isTemplateOnly
      ? classOfTemplate(origin)
      : (exported ?? state.find(name)?.componentClass);
    if (!componentClass) return [];
    origins.set(componentClass, origin);
    return addMember(state, name, componentClass);
  });
  return [...new Set(names)];
}
