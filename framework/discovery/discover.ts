import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { ComponentRegistry } from "../api/classes.ts";
import { Component, registry as defaultRegistry } from "../api/classes.ts";
import { ownNameOf, snakeCase } from "../component/base/names.ts";
import type { ComponentClass } from "../component/base/types.ts";
import { origins } from "../component/registry/origins.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { stateOf } from "../component/registry/state.ts";
import { errors } from "../errors/files.ts";
import { listFiles } from "../node/listing.ts";
import { realPath } from "../node/text.ts";
import { assetsByStem, type Found, type Home, importComponents } from "./discover-classes.ts";

const SKIPPED = /(?:^|\/)_|\.(?:client|test|spec|d|stories)\.[^/]+$/;
/** The class of each lone template, so that discovering again finds the same one. */
const templateClasses = new Map<string, ComponentClass>();
/** The files that each registry last discovered. */
export const discoveredFiles = new WeakMap<RegistryState, readonly Found[]>();

/**
 * Imports the modules in the registry's `dirs`, and registers the components that they export and the lone templates
 * beside them. It gives the names. Calling it again adds what is new, and drops lone templates that have gone.
 *
 * @example
 * await autodiscover();
 */
export async function autodiscover(registry: ComponentRegistry = defaultRegistry): Promise<string[]> {
  const state = stateOf(registry);
  const roots = state.settings.dirs.map((folder) => resolve(folder));
  if (roots.length > 0 && !roots.some((root) => existsSync(root))) throw errors.folder_not_found(roots);
  const found = findFiles(state);
  const assets = assetsByStem(found);
  const homes = await importComponents(state, found, assets);

  const classes = [...homes.keys(), ...state.definitions().map(({ componentClass }) => componentClass)];
  const claimed = new Set(classes.flatMap((componentClass) => templatesOf(state, componentClass)).map(realPath));
  for (const { name, componentClass, library } of state.definitions()) {
    const origin = library === state.library ? origins.get(componentClass) : undefined;
    if (origin?.isTemplateOnly && (claimed.has(realPath(origin.file)) || !existsSync(origin.file))) state.remove(name);
  }
  const names = [...homes].map(([componentClass, home]) =>
    add(state, nameOfClass(componentClass, home), componentClass),
  );
  for (const template of found) {
    if (!template.file.endsWith(".html") || template.isSkipped || claimed.has(template.real)) continue;
    names.push(add(state, nameOf(template.folders, template.base), classOfTemplate(template, assets)));
  }
  discoveredFiles.set(state, found);
  return [...new Set(names)];
}

export function findFiles(state: RegistryState): Found[] {
  const roots = state.settings.dirs.map((folder) => resolve(folder));
  const seen = new Set<string>();
  return roots.flatMap((root) => {
    const found = listFiles(root).map((name) => describe(root, name));
    // Two of the folders may lead to one place. A file inside both is there once under each of its names.
    return found.filter(({ real, folders, base }) => seen.size < seen.add([real, ...folders, base].join("\0")).size);
  });
}

function describe(root: string, name: string): Found {
  const folders = name.split("/");
  const base = (folders.pop() as string).replace(/\.[^.]*$/, "");
  const file = join(root, name);
  return {
    file,
    real: realPath(file),
    stem: join(root, ...folders, base),
    folders,
    base,
    isSkipped: SKIPPED.test(name),
  };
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

function classOfTemplate({ file, stem }: Found, assets: ReadonlyMap<string, string[]>): ComponentClass {
  const componentClass =
    templateClasses.get(file) ?? Object.defineProperty(class extends Component {}, "name", { value: "a template" });
  templateClasses.set(file, componentClass);
  origins.set(componentClass, { file, stem, beside: assets.get(stem) ?? [], isTemplateOnly: true });
  return componentClass;
}

/** A class that registered itself keeps the name that it chose. */
function add(state: RegistryState, name: string, componentClass: ComponentClass): string {
  const known = state.definitionOf(componentClass);
  if (known.registered) return known.name;
  const holder = state.find(name)?.componentClass;
  const [first, second] = [holder && origins.get(holder)?.file, origins.get(componentClass)?.file];
  if (first && second) throw errors.name_taken(name, first, second);
  state.add(name, componentClass);
  return name;
}
