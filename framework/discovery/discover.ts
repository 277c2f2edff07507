// This folder registers the components in an app's folders, so that the app need not list them. `files.ts` lists the
// files, `classes.ts` imports the modules, and this file names what they found.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { ComponentRegistry } from "../api/classes.ts";
import { registry as defaultRegistry } from "../api/classes.ts";
import { ownNameOf, snakeCase } from "../component/base/names.ts";
import type { ComponentClass } from "../component/base/types.ts";
import { origins } from "../component/registry/origins.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { stateOf } from "../component/registry/state.ts";
import { errors } from "../errors/files.ts";
import { realPath } from "../node/text.ts";
import type { OnFailure } from "./classes.ts";
import { type Home, importComponents } from "./classes.ts";
import { assetsByStem, type FoundFile, findFiles } from "./files.ts";
import { addMember, classOfTemplate } from "./members.ts";

/** The files that each registry last discovered. */
export const discoveredFiles = new WeakMap<RegistryState, readonly FoundFile[]>();

export interface Discovered {
  /** The exports of each module that was imported, by its file. */
  readonly modules: Map<string, Record<string, unknown>>;
  /** The name of each component that was found. */
  readonly members: Map<ComponentClass, string>;
}

/** Called after each discovery. A build listens, so that the built app can register the same components with no disk. */
export const discoveryListeners = new Set<(state: RegistryState, discovered: Discovered) => void>();

/**
 * Imports the modules in the registry's `dirs`, and registers the components that they export and the lone templates
 * beside them. It gives the names. Calling it again adds what is new, and drops lone templates that have gone.
 *
 * @example
 * await autodiscover();
 */
export function autodiscover(registry: ComponentRegistry = defaultRegistry): Promise<string[]> {
  return discover(registry, (_file, error) => {
    throw error;
  });
}

/** `onFailure` hears of each module that does not load. Unless it throws, the others' components are registered. */
export async function discover(registry: ComponentRegistry, onFailure: OnFailure): Promise<string[]> {
  const state = stateOf(registry);
  const roots = state.settings.dirs.map((folder) => resolve(folder));
  if (roots.length > 0 && !roots.some((root) => existsSync(root))) throw errors.folder_not_found(roots);
  const found = findFiles(state);
  const assets = assetsByStem(found);
  const { modules, members }: Discovered = { modules: new Map(), members: new Map() };
  const homes = await importComponents(state, found, assets, modules, onFailure);

  const classes = [...homes.keys(), ...state.definitions().map(({ componentClass }) => componentClass)];
  const claimed = new Set(classes.flatMap((componentClass) => templatesOf(state, componentClass)).map(realPath));
  for (const { name, componentClass, library } of state.definitions()) {
    const origin = library === state.library ? origins.get(componentClass) : undefined;
    if (origin?.isTemplateOnly && (claimed.has(realPath(origin.file)) || !existsSync(origin.file))) state.remove(name);
  }
  const add = (name: string, member: ComponentClass) => members.set(member, addMember(state, name, member));
  for (const [componentClass, home] of homes) add(nameOfClass(componentClass, home), componentClass);
  for (const { file, real, stem, folders, base, isSkipped } of found) {
    if (!file.endsWith(".html") || isSkipped || claimed.has(real)) continue;
    add(nameOf(folders, base), classOfTemplate({ file, stem, beside: assets.get(stem) ?? [], isTemplateOnly: true }));
  }
  discoveredFiles.set(state, found);
  for (const listener of discoveryListeners) listener(state, { modules, members });
  return [...new Set(members.values())];
}

/** The name of the component that `last`, an export or a file, stands for. */
export function nameOf(folders: readonly string[], last: string): string {
  const [own, parts] = [snakeCase(last), folders.map(snakeCase)];
  const isDropped = parts.length > 0 && (own === "index" || own === parts.at(-1));
  return (isDropped ? parts : [...parts, own]).join(".");
}

function nameOfClass(componentClass: ComponentClass, { module, own }: Home): string {
  return ownNameOf(componentClass) ?? nameOf(module.folders, own);
}

/** The template files that are a class's own, and so not components by themselves. */
function templatesOf(state: RegistryState, componentClass: ComponentClass): string[] {
  const { file = "", stem, isTemplateOnly } = origins.get(componentClass) ?? {};
  if (isTemplateOnly) return [];
  const [named] = String(componentClass.templateFile ?? "").split("#");
  if (!named) return [`${stem}.html`];
  const files = named.startsWith("file:")
    ? [fileURLToPath(named)]
    : [dirname(file), ...state.settings.dirs].map((folder) => resolve(folder, named));
  return [`${stem}.html`, ...files];
}
