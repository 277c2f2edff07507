import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Component, isComponentClass } from "../component/component.ts";
import type { RegistryCore } from "../component/registry/core.ts";
import { ownNameOf, snakeCase } from "../component/registry/names.ts";
import { origins } from "../component/registry/origins.ts";
import { type ComponentRegistry, coreOf, registry as defaultRegistry } from "../component/registry/registry.ts";
import type { ComponentClass } from "../component/types.ts";
import { causedBy } from "../errors/error.ts";
import { errors } from "./errors.ts";
import { importModule } from "./import-module.ts";
import { listFiles } from "./listing.ts";
import { readText, realPath } from "./text.ts";

/** A file in a component folder. */
interface Found {
  readonly file: string;
  /** Its path past any links, which is how Node names a module. */
  readonly real: string;
  /** Its path without the extension. */
  readonly stem: string;
  readonly folders: readonly string[];
  readonly base: string;
  /** Whether its name says that it holds no component. */
  readonly isSkipped: boolean;
}

/** A module that a class comes from. */
interface Home {
  readonly module: Found;
  /** The export's name, or for a default export the file's. */
  readonly own: string;
  /** Whether the module is named after it. */
  readonly isNamesake: boolean;
}

const ASSET = /\.(?:html|css|client\.[jt]s)$/;
const MODULE = /\.(?:m?[jt]s|[jt]sx)$/;
const SKIPPED = /(?:^|\/)_|\.(?:client|test|spec|d|stories)\.[^/]+$/;
/** The class of each lone template, so that discovering again finds the same one. */
const templateClasses = new Map<string, ComponentClass>();
/** The files that each registry last discovered. */
export const discoveredFiles = new WeakMap<RegistryCore, readonly Found[]>();

/**
 * Imports the modules in the registry's `dirs`, and registers the components that they export and the lone templates
 * beside them. It gives the names. Calling it again adds what is new, and drops lone templates that have gone.
 *
 * @example
 * await autodiscover();
 */
export async function autodiscover(registry: ComponentRegistry = defaultRegistry): Promise<string[]> {
  const core = coreOf(registry);
  const roots = core.settings.dirs.map((folder) => resolve(folder));
  if (roots.length > 0 && !roots.some((root) => existsSync(root))) throw errors.folder_not_found(roots);
  const found = findFiles(core);
  const assets = assetsByStem(found);
  const homes = await findHomes(core, found);
  placeClasses(homes, assets);

  const classes = [...homes.keys(), ...core.definitions().map(({ componentClass }) => componentClass)];
  const claimed = new Set(classes.flatMap((componentClass) => templatesOf(core, componentClass)).map(realPath));
  for (const { name, componentClass, library } of core.definitions()) {
    const origin = library === core.library ? origins.get(componentClass) : undefined;
    if (origin?.isTemplateOnly && (claimed.has(realPath(origin.file)) || !existsSync(origin.file))) core.remove(name);
  }
  const names = [...homes].map(([componentClass, home]) =>
    add(core, nameOfClass(componentClass, home), componentClass),
  );
  for (const template of found) {
    if (!template.file.endsWith(".html") || template.isSkipped || claimed.has(template.real)) continue;
    names.push(add(core, nameOf(template.folders, template.base), classOfTemplate(template, assets)));
  }
  discoveredFiles.set(core, found);
  return [...new Set(names)];
}

export function findFiles(core: RegistryCore): Found[] {
  const roots = core.settings.dirs.map((folder) => resolve(folder));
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

/** Imports the modules. Each class gets the one that is most likely its home rather than a re-export. */
async function findHomes(core: RegistryCore, found: readonly Found[]): Promise<Map<ComponentClass, Home>> {
  const modules = found.filter(({ file, isSkipped }) => MODULE.test(file) && !isSkipped);
  const imports = await Promise.all(
    modules.map(({ file }) =>
      importModule(file).catch((error: unknown) => Promise.reject(causedBy(errors.import_failed(file, error), error))),
    ),
  );
  const homes = new Map<ComponentClass, Home>();
  modules.forEach((module, index) => {
    for (const [key, value] of Object.entries(exportsOf(imports[index] ?? {}))) {
      if (!isComponentClass(value)) continue;
      const [home, rival] = [homeIn(module, key), homes.get(value)];
      if (!rival || rankOf(home, value) > rankOf(rival, value)) homes.set(value, home);
    }
  });
  // A class may register itself without being exported.
  for (const { componentClass, name } of core.definitions()) {
    const file = homes.has(componentClass) ? undefined : origins.get(componentClass)?.file;
    const home = file && realPath(file);
    const module = modules.find(({ real }) => real === home);
    if (module) homes.set(componentClass, homeIn(module, componentClass.name || name));
  }
  return homes;
}

/** A module that was compiled to CommonJS has its exports under `default`. */
function exportsOf(namespace: Record<string, unknown>): object {
  const inner = namespace.default as { __esModule?: boolean } | null | undefined;
  return inner?.__esModule ? inner : namespace;
}

function homeIn(module: Found, key: string): Home {
  const { base, folders } = module;
  const isDefault = key === "default";
  const namesake = base === "index" ? (folders.at(-1) ?? "") : base;
  const isNamesake = isDefault || snakeCase(key) === snakeCase(namesake);
  return { module, own: isDefault ? base : key, isNamesake };
}

function declares({ module, own }: Home, componentClass: ComponentClass): boolean {
  const declared = Array.from(
    (readText(module.file) ?? "").matchAll(/\bexport\s+(default)\s+class\b|\bclass\s+([\p{L}\p{N}_$]+)/gu),
    ([, anonymous, name]) => anonymous ?? name,
  );
  return (own === module.base && declared.includes("default")) || declared.includes(componentClass.name);
}

function rankOf(home: Home, componentClass: ComponentClass): number {
  return (declares(home, componentClass) ? 4 : 0) + (home.module.base === "index" ? 0 : 2) + Number(home.isNamesake);
}

/** The templates, styles and scripts, by their path without the ending. */
function assetsByStem(found: readonly Found[]): Map<string, string[]> {
  const assets = new Map<string, string[]>();
  for (const { file } of found.filter(({ file }) => ASSET.test(file))) {
    const stem = file.replace(ASSET, "");
    assets.set(stem, [...(assets.get(stem) ?? []), file]);
  }
  return assets;
}

/** Records where each class is, and which files beside it are its own. */
function placeClasses(homes: ReadonlyMap<ComponentClass, Home>, assets: ReadonlyMap<string, string[]>): void {
  const counts = new Map<Found, number>();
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

/** The template files that are a class's own, and so not components by themselves. */
function templatesOf(core: RegistryCore, componentClass: ComponentClass): string[] {
  const { file = "", stem, isTemplateOnly } = origins.get(componentClass) ?? {};
  if (isTemplateOnly) return [];
  const [named] = String(componentClass.templateFile ?? "").split("#");
  if (!named) return [`${stem}.html`];
  const files = named.startsWith("file:")
    ? [fileURLToPath(named)]
    : [dirname(file), ...core.settings.dirs].map((folder) => resolve(folder, named));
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
function add(core: RegistryCore, name: string, componentClass: ComponentClass): string {
  const known = core.definitionOf(componentClass);
  if (known.registered) return known.name;
  const holder = core.find(name)?.componentClass;
  const [first, second] = [holder && origins.get(holder)?.file, origins.get(componentClass)?.file];
  if (first && second) throw errors.name_taken(name, first, second);
  core.add(name, componentClass);
  return name;
}
