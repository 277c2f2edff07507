import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Component, isComponentClass } from "../component/component.ts";
import type { RegistryCore } from "../component/core.ts";
import { snakeCase } from "../component/names.ts";
import { origins } from "../component/origins.ts";
import { type ComponentRegistry, coreOf, registry as defaultRegistry } from "../component/registry.ts";
import type { ComponentClass } from "../component/types.ts";
import { causedBy } from "../errors/error.ts";
import { errors } from "./errors.ts";
import { importModule } from "./import-module.ts";
import { listFiles } from "./listing.ts";

/** A file in a component folder. */
interface Found {
  readonly file: string;
  /** Its path without the extension. */
  readonly stem: string;
  readonly folders: readonly string[];
  readonly base: string;
}

const MODULE = /\.(?:m?[jt]s|[jt]sx)$/;
const SKIPPED = /(?:^|\/)_|\.(?:client|test|spec|d|stories)\.[^/]+$/;
/** The class of each lone template, so that discovering again finds the same one. */
const templateClasses = new Map<string, ComponentClass>();

/**
 * Imports the modules in the registry's `dirs`, and registers the components that they export and the lone templates
 * beside them. It gives the names. Calling it again adds what is new.
 *
 * @example
 * await autodiscover();
 */
export async function autodiscover(registry: ComponentRegistry = defaultRegistry): Promise<string[]> {
  const core = coreOf(registry);
  const roots = core.settings.dirs.map((folder) => resolve(folder));
  if (roots.length > 0 && !roots.some((root) => existsSync(root))) throw errors.folder_not_found(roots);
  const found = roots.flatMap((root) =>
    listFiles(root)
      .filter((name) => !SKIPPED.test(name))
      .map((name) => describe(root, name)),
  );
  const classes = await importClasses(found.filter(({ file }) => MODULE.test(file)));

  const names = [...classes].map(([componentClass, { name }]) => add(core, name, componentClass));
  const claimed = new Set([...classes.keys()].flatMap((componentClass) => templatesOf(core, componentClass)));
  for (const template of found) {
    if (!template.file.endsWith(".html") || claimed.has(template.file)) continue;
    names.push(add(core, nameOf(template.folders, template.base), classOfTemplate(template)));
  }
  return names;
}

function describe(root: string, name: string): Found {
  const folders = name.split("/");
  const base = (folders.pop() as string).replace(/\.[^.]*$/, "");
  return { file: join(root, name), stem: join(root, ...folders, base), folders, base };
}

function nameOf(folders: readonly string[], last: string): string {
  const own = snakeCase(last);
  const folder = folders.at(-1);
  const isDropped = folder !== undefined && (own === "index" || own === snakeCase(folder));
  return (isDropped ? folders : [...folders, own]).join(".");
}

/** Each exported class, under the name from the module that is most likely its home rather than a re-export. */
async function importClasses(modules: readonly Found[]): Promise<Map<ComponentClass, { name: string }>> {
  const imports = modules.map(({ file }) =>
    importModule(file).catch((error: unknown) => Promise.reject(causedBy(errors.import_failed(file, error), error))),
  );
  const classes = new Map<ComponentClass, { name: string; rank: number; origin: { file: string; stem: string } }>();
  (await Promise.all(imports)).forEach((exports, index) => {
    const { file, stem, folders, base } = modules[index] as Found;
    const entries = Object.entries(exports).filter((entry): entry is [string, ComponentClass] =>
      isComponentClass(entry[1]),
    );
    const isAlone = new Set(entries.map(([, componentClass]) => componentClass)).size === 1;
    for (const [key, componentClass] of entries) {
      const own = key === "default" ? base : key;
      const isNamesake =
        snakeCase(own) === snakeCase(base === "index" && key !== "default" ? (folders.at(-1) ?? "") : base);
      const rank = (base === "index" ? 0 : 2) + (isNamesake ? 1 : 0);
      if (rank <= (classes.get(componentClass)?.rank ?? -1)) continue;
      const explicit = Object.hasOwn(componentClass, "componentName") ? componentClass.componentName : undefined;
      // In a module of several components, the others have the files that bear their own names.
      const origin = { file, stem: isNamesake || isAlone ? stem : join(dirname(file), snakeCase(own)) };
      classes.set(componentClass, { name: explicit ?? nameOf(folders, own), rank, origin });
    }
  });
  for (const [componentClass, { origin }] of classes) origins.set(componentClass, origin);
  return classes;
}

/** The template files that are a class's own, and so not components by themselves. */
function templatesOf(core: RegistryCore, componentClass: ComponentClass): string[] {
  const { file = "", stem } = origins.get(componentClass) ?? {};
  const [named] = String(componentClass.templateFile ?? "").split("#");
  if (!named) return [`${stem}.html`];
  const files = named.startsWith("file:")
    ? [fileURLToPath(named)]
    : [dirname(file), ...core.settings.dirs].map((folder) => resolve(folder, named));
  return [`${stem}.html`, ...files];
}

function classOfTemplate({ file, stem }: Found): ComponentClass {
  const componentClass =
    templateClasses.get(file) ?? Object.defineProperty(class extends Component {}, "name", { value: "a template" });
  templateClasses.set(file, componentClass);
  origins.set(componentClass, { file, stem, isTemplateOnly: true });
  return componentClass;
}

/** A class that registered itself keeps the name that it chose. */
function add(core: RegistryCore, name: string, componentClass: ComponentClass): string {
  const known = core.definitionOf(componentClass);
  if (known.registered) return known.name;
  core.add(name, componentClass);
  return name;
}
