// Finds the component classes in the modules of the component folders, and the files that belong to each.

import { dirname, join } from "node:path";
import { isComponentClass } from "../component/base/component.ts";
import { snakeCase } from "../component/base/names.ts";
import type { ComponentClass } from "../component/base/types.ts";
import { origins } from "../component/registry/origins.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { causedBy } from "../errors/error.ts";
import { errors } from "../errors/files.ts";
import { unicodePattern } from "../html/unicode-pattern.ts";
import { readText, realPath } from "../node/text.ts";
import type { FoundFile } from "./files.ts";
import { importModule } from "./import-module.ts";
import { exportsOf } from "./members.ts";
import { Sides } from "./sides.ts";

const CLASSES = unicodePattern("\\bexport\\s+(default)\\s+class\\b|\\bclass\\s+([\\p{L}\\p{N}_$]+)", "g");

/** A module that a class comes from. */
export interface Home {
  readonly module: FoundFile;
  /** The export's name, or for a default export the file's. */
  readonly own: string;
  /** Whether the module is named after it. */
  readonly isNamesake: boolean;
}

export type OnFailure = (file: string, error: Error) => void;

const MODULE = /\.(?:m?[jt]s|[jt]sx)$/;

/**
 * Imports the modules into `imported`, and gives each component class with its module. Those that plainly belong to the
 * server go first, since their components tell which of the others are for the browser.
 */
export async function importComponents(
  state: RegistryState,
  found: readonly FoundFile[],
  assets: ReadonlyMap<string, string[]>,
  imported: Map<string, Record<string, unknown>>,
  onFailure: OnFailure,
): Promise<Map<ComponentClass, Home>> {
  const modules = found.filter(({ file, isSkipped }) => MODULE.test(file) && !isSkipped);
  const sides = new Sides(state);
  const failures = new Map<FoundFile, unknown>();
  const load = async (batch: readonly FoundFile[]): Promise<Map<ComponentClass, Home>> => {
    const results = await Promise.allSettled(batch.map(({ file }) => importModule(file)));
    for (const [index, result] of results.entries()) {
      if (result.status === "fulfilled") imported.set((batch[index] as FoundFile).file, result.value);
      else failures.set(batch[index] as FoundFile, result.reason);
    }
    const homes = findHomes(state, modules, imported);
    placeClasses(homes, assets);
    return homes;
  };
  const others = new Set(modules.filter(({ real }) => !sides.isServerCode(real)));
  let homes = await load(modules.filter((module) => !others.has(module)));
  const remaining = (among: Iterable<FoundFile>, callsMediaFunctions: boolean): FoundFile[] => {
    const isForBrowser = sides.browserTest([...homes.keys()], found, callsMediaFunctions);
    return [...among].filter((module) => !others.has(module) || !isForBrowser(module.real));
  };
  if (others.size > 0 && failures.size === 0) homes = await load(remaining(others, false));
  // A function in Media is not called this early, unless a module has failed: it may name that one as a browser script.
  for (const failed of failures.size > 0 ? remaining(failures.keys(), true) : [])
    onFailure(failed.file, causedBy(errors.import_failed(failed.file, failures.get(failed)), failures.get(failed)));
  return homes;
}

/** Each class gets the module that is most likely its home rather than a re-export. */
function findHomes(
  state: RegistryState,
  modules: readonly FoundFile[],
  imported: ReadonlyMap<string, Record<string, unknown>>,
): Map<ComponentClass, Home> {
  const homes = new Map<ComponentClass, Home>();
  for (const module of modules) {
    for (const [key, value] of Object.entries(exportsOf(imported.get(module.file) ?? {}))) {
      if (!isComponentClass(value)) continue;
      const [home, rival] = [homeIn(module, key), homes.get(value)];
      if (!rival || rankOf(home, value) > rankOf(rival, value)) homes.set(value, home);
    }
  }
  // A class may register itself without being exported.
  for (const { componentClass, name } of state.definitions()) {
    const file = homes.has(componentClass) ? undefined : origins.get(componentClass)?.file;
    const home = file && realPath(file);
    const module = modules.find(({ real }) => real === home);
    if (module) homes.set(componentClass, homeIn(module, componentClass.name || name));
  }
  return homes;
}

function homeIn(module: FoundFile, key: string): Home {
  const { base, folders } = module;
  const isDefault = key === "default";
  const namesake = base === "index" ? (folders.at(-1) ?? "") : base;
  const isNamesake = isDefault || snakeCase(key) === snakeCase(namesake);
  return { module, own: isDefault ? base : key, isNamesake };
}

function declares({ module, own }: Home, componentClass: ComponentClass): boolean {
  const declared = Array.from(
    (readText(module.file) ?? "").matchAll(CLASSES()),
    ([, anonymous, name]) => anonymous ?? name,
  );
  return (own === module.base && declared.includes("default")) || declared.includes(componentClass.name);
}

/** Declaring the class counts most, then not being an index, then bearing its name. */
function rankOf(home: Home, componentClass: ComponentClass): number {
  return (declares(home, componentClass) ? 4 : 0) + (home.module.base === "index" ? 0 : 2) + Number(home.isNamesake);
}

/** Records where each class is, and which files beside it are its own. */
function placeClasses(homes: ReadonlyMap<ComponentClass, Home>, assets: ReadonlyMap<string, string[]>): void {
  const counts = new Map<FoundFile, number>();
  for (const { module } of homes.values()) counts.set(module, (counts.get(module) ?? 0) + 1);
  for (const [componentClass, home] of homes) {
    const { module, own, isNamesake } = home;
    // A class from elsewhere, such as a library's, keeps the folder that its files are in.
    const known = origins.get(componentClass);
    if (known && realPath(known.file) !== module.real && !declares(home, componentClass)) continue;
    const spellings = [snakeCase(own), snakeCase(own).replaceAll("_", "-"), own];
    const candidates = spellings.map((spelling) => join(dirname(module.file), spelling));
    // In a module of several components, the others have only the files that bear their own names.
    if (isNamesake || counts.get(module) === 1) candidates.unshift(module.stem);
    const stem = candidates.find((candidate) => assets.has(candidate)) ?? (candidates[0] as string);
    origins.set(componentClass, { file: module.file, stem, beside: assets.get(stem) ?? [] });
  }
}
