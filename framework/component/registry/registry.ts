import type { Context } from "hono";
import { plainOf } from "../../html/safe.ts";
import { errors as templateErrors } from "../../template/errors.ts";
import { isName } from "../../template/parse/cursor.ts";
import { enter } from "../../template/runtime/bodies.ts";
import { Scope } from "../../template/runtime/scope.ts";
import { Contextual } from "../../template/runtime/variables.ts";
import { defineTag, type TagDefinition } from "../../template/tags/custom.ts";
import type { Renderable } from "../../template/template.ts";
import { errors } from "../errors.ts";
import { sourceFiles } from "../ports.ts";
import { currentRequest, registryOf } from "../render/request.ts";
import { renderTop } from "../render/top.ts";
import type { ComponentClass, TemplateOptions } from "../types.ts";
import { lastRegistered, RegistryCore } from "./core.ts";
import { Library } from "./library.ts";
import { origins } from "./origins.ts";
import type { RegistrySettings, Settings } from "./settings.ts";

const cores = new WeakMap<ComponentRegistry, RegistryCore>();
/** The default registry is made while the package loads, before the ports are connected and `.env` files are read. */
const ON_FIRST_USE: RegistrySettings = {};

/**
 * Components under their names, with the settings, filters, tags and globals of their templates. Two registries share
 * nothing.
 *
 * @example
 * const registry = new ComponentRegistry({ contextBehavior: "isolated" });
 * registry.register("badge", Badge);
 * await registry.renderString('<c-badge label="New" />');
 */
export class ComponentRegistry {
  constructor(settings: RegistrySettings = {}) {
    if (settings !== ON_FIRST_USE) createCore(this, settings);
  }

  get #core(): RegistryCore {
    return coreOf(this);
  }

  get settings(): Settings {
    return this.#core.settings;
  }

  /** Changes the settings that are given, and keeps the rest. */
  configure(settings: RegistrySettings): this {
    this.#core.configure(settings);
    return this;
  }

  /** Registering the same class under the same name again does nothing. Another class under that name is an error. */
  register<C extends ComponentClass>(name: string, componentClass: C): C {
    return registerIn(this.#core, name, componentClass, ComponentRegistry.prototype.register);
  }

  unregister(name: string): void {
    this.#core.remove(name);
  }

  /** The class with this name. An unknown name is an error. */
  get(name: string): ComponentClass {
    return this.#core.named(name).componentClass;
  }

  has(name: string): boolean {
    return this.#core.find(name) !== undefined;
  }

  /** The registered classes by name, without the built-in components. */
  all(): Record<string, ComponentClass> {
    return Object.fromEntries(this.#core.definitions().map(({ name, componentClass }) => [name, componentClass]));
  }

  /** Unregisters every component. */
  clear(): void {
    for (const { name } of this.#core.definitions().reverse()) this.#core.remove(name);
  }

  /**
   * Adds the components that `other` has now, as `namespace.name`. Their templates keep the settings, filters, tags
   * and globals of `other`, and find its components without the namespace.
   */
  include(other: ComponentRegistry, { namespace }: { namespace: string }): this {
    const core = this.#core;
    if (typeof namespace !== "string" || !/^[\w.-]+$/.test(namespace)) throw errors.invalid_namespace(namespace);
    const definitions = coreOf(other).definitions();
    for (const { name, componentClass } of definitions) core.checkName(`${namespace}.${name}`, componentClass);
    const copies = new Map<Library, Library>();
    for (const { name, componentClass, library } of definitions) {
      const copy = copies.get(library) ?? copyLibrary(library, core, namespace);
      copies.set(library, copy);
      core.add(`${namespace}.${name}`, componentClass, copy);
    }
    return this;
  }

  /** Renders a template's source. */
  async renderString(source: string, context?: object, options?: TemplateOptions): Promise<string> {
    if (typeof source !== "string") throw errors.invalid_source(source);
    return this.#render((library) => library.fromString(source, "<string>"), context, options);
  }

  /** Renders a template, or with `"page.html#name"` one of its partials. */
  async renderTemplate(name: string, context?: object, options?: TemplateOptions): Promise<string> {
    return this.#render((library) => library.load(name), context, options);
  }

  /**
   * Adds a filter, which may be async. What it gives is escaped unless it is safe.
   *
   * @example
   * registry.filter("money", (cents: number, currency: string = "EUR") => `${(cents / 100).toFixed(2)} ${currency}`);
   */
  filter<Value = unknown, Argument = unknown>(
    name: string,
    filter: (value: Value, argument: Argument) => unknown,
  ): this {
    checkDefinition(
      "filter",
      name,
      isName(String(name)),
      typeof filter === "function" ? undefined : "it must be a function",
    );
    const apply = (value: unknown, argument: unknown): unknown =>
      filter(plainOf(value) as Value, plainOf(argument) as Argument);
    this.#core.library.filters.set(name, { argument: "optional", apply });
    this.#core.reload();
    return this;
  }

  /** Adds a tag. */
  tag<const Flag extends string = never>(
    name: string,
    definition: TagDefinition<Flag> | TagDefinition<Flag>["render"],
  ): this {
    const full = typeof definition === "function" ? { render: definition } : definition;
    checkDefinition(
      "tag",
      name,
      /^[\w.:-]+$/.test(name),
      typeof full?.render === "function" ? undefined : "it needs a render function",
    );
    this.#core.library.tags.set(name, defineTag(name, full as TagDefinition));
    this.#core.reload();
    return this;
  }

  /** Adds a variable to every template. */
  global(name: string, value: unknown): this {
    checkDefinition("global", name, isName(String(name)), undefined);
    this.#core.library.globals.set(name, value);
    return this;
  }

  #render(
    load: (library: Library) => Renderable,
    context: object | undefined,
    options: TemplateOptions = {},
  ): string | Promise<string> {
    const data = context instanceof Map ? Object.fromEntries(context) : context;
    return renderTop(this.#core, options, (frame, output) => {
      const { body, template } = load(this.#core.library);
      enter(body, template.weight, frame, data ? Scope.empty.withData(data) : Scope.empty, output);
    });
  }
}

function checkDefinition(kind: string, name: string, isWritable: boolean, problem: string | undefined): void {
  if (!isWritable || problem)
    throw templateErrors.invalid_definition(kind, name, problem ?? "a template could not write that name");
}

function copyLibrary(original: Library, core: RegistryCore, namespace: string): Library {
  const copy = new Library(core, original.settings, `${namespace}.${original.prefix}`);
  for (const [name, filter] of original.filters) copy.filters.set(name, filter);
  for (const [name, tag] of original.tags) copy.tags.set(name, tag);
  // The built-in globals belong to the registry that they were made for.
  for (const [name, value] of original.globals) if (!(value instanceof Contextual)) copy.globals.set(name, value);
  return copy;
}

/** Registers a class, and takes the file that called `entry` to be its home, for the files that it names. */
function registerIn<C extends ComponentClass>(
  core: RegistryCore,
  name: string,
  componentClass: C,
  entry: (...parameters: never[]) => unknown,
): C {
  core.checkName(name, componentClass);
  const file = origins.has(componentClass) ? undefined : sourceFiles.service.callerOf(entry);
  if (file) origins.set(componentClass, { file });
  core.add(name, componentClass);
  return componentClass;
}

/** @internal */
export function coreOf(given: ComponentRegistry): RegistryCore {
  const known = cores.get(given);
  if (known) return known;
  if (!(given instanceof ComponentRegistry)) throw errors.not_a_registry(given);
  return createCore(given, {});
}

function createCore(owner: ComponentRegistry, settings: RegistrySettings): RegistryCore {
  const core = new RegistryCore(owner);
  // Before the settings apply, since an extension's hooks may use the registry.
  cores.set(owner, core);
  core.configure(settings);
  return core;
}

/** @internal The registry that a class renders in: the named one, the request's, its own, or the default one. */
export function coreFor(
  componentClass: ComponentClass,
  options: { registry?: ComponentRegistry | undefined; request?: Context | undefined } = {},
): RegistryCore {
  const chosen = options.registry ?? registryOf(options.request ?? currentRequest());
  return chosen ? coreOf(chosen) : (lastRegistered.get(componentClass) ?? coreOf(registry));
}

/** The registry that everything uses unless it is given another. */
export const registry: ComponentRegistry = new ComponentRegistry(ON_FIRST_USE);

/**
 * Registers a class with the default registry, or the one in the options: as a call, or as a class decorator.
 *
 * @example
 * register("badge", Badge);
 * register("badge")(Badge);
 */
export function register<C extends ComponentClass>(name: string, componentClass: C): C;
export function register(
  name: string,
  options?: { registry?: ComponentRegistry },
): <C extends ComponentClass>(componentClass: C) => C;
export function register(name: string, second: ComponentClass | { registry?: ComponentRegistry } = {}): unknown {
  if (typeof second === "function") return registerIn(coreOf(registry), name, second, register);
  const core = coreOf(second.registry ?? registry);
  return function decorate(componentClass: ComponentClass) {
    return registerIn(core, name, componentClass, decorate);
  };
}
