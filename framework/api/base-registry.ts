import { renderTop } from "../assets/render.ts";
import type { RegistrySettings, Settings } from "../component/base/settings.ts";
import type { ComponentClass, Registry, TemplateOptions } from "../component/base/types.ts";
import { Library } from "../component/registry/library.ts";
import { origins } from "../component/registry/origins.ts";
import { type RegistryState, stateOf } from "../component/registry/state.ts";
import { errors } from "../errors/component.ts";
import { errors as templateErrors } from "../errors/template.ts";
import { plainOf } from "../html/safe.ts";
import * as disk from "../node/index.ts";
import { enter } from "../runtime/render/bodies.ts";
import { isName } from "../runtime/render/names.ts";
import { Scope } from "../runtime/render/scope.ts";
import type { Renderable } from "../runtime/render/template.ts";
import type { TagDefinition } from "../runtime/tags/custom.ts";
import { guarded } from "../runtime/values/rejections.ts";

/** The methods of a `ComponentRegistry`. */
export abstract class BaseRegistry implements Registry {
  get settings(): Settings {
    return stateOf(this).settings;
  }

  /** Changes the settings that are given, and keeps the rest. */
  configure(settings: RegistrySettings): this {
    stateOf(this).configure(settings);
    return this;
  }

  /** Registering the same class under the same name again does nothing. Another class under that name is an error. */
  register<C extends ComponentClass>(name: string, componentClass: C): C {
    return registerIn(stateOf(this), name, componentClass, BaseRegistry.prototype.register);
  }

  unregister(name: string): void {
    stateOf(this).remove(name);
  }

  /** The class with this name. An unknown name is an error. */
  get(name: string): ComponentClass {
    return stateOf(this).named(name).componentClass;
  }

  has(name: string): boolean {
    return stateOf(this).holderOf(name) !== undefined;
  }

  /** The registered classes by name, without the built-in components. */
  all(): Record<string, ComponentClass> {
    return Object.fromEntries(
      stateOf(this)
        .definitions()
        .map(({ name, componentClass }) => [name, componentClass]),
    );
  }

  /** Unregisters every component. */
  clear(): void {
    for (const { name } of stateOf(this).definitions().reverse()) stateOf(this).remove(name);
  }

  /**
   * Adds the components that `other` has now, as `namespace.name`. Their templates keep the settings, filters, tags
   * and globals of `other`, and find its components without the namespace.
   */
  include(other: Registry, { namespace }: { namespace: string }): this {
    const state = stateOf(this);
    if (typeof namespace !== "string" || !/^[\w.-]+$/.test(namespace)) throw errors.invalid_namespace(namespace);
    const definitions = stateOf(other).definitions();
    for (const { name, componentClass } of definitions) state.checkName(`${namespace}.${name}`, componentClass);
    const copies = new Map<Library, Library>();
    for (const { name, componentClass, library } of definitions) {
      const copy = copies.get(library) ?? copyLibrary(library, state, namespace);
      copies.set(library, copy);
      state.add(`${namespace}.${name}`, componentClass, copy);
    }
    return this;
  }

  /** Renders a template's source. */
  async renderString(source: string, context?: object, options?: TemplateOptions): Promise<string> {
    if (typeof source !== "string") throw errors.invalid_source(source);
    return renderIn(stateOf(this), (library) => library.fromString(source), context, options);
  }

  /** Renders a template, or with `"page.html#name"` one of its partials. */
  async renderTemplate(name: string, context?: object, options?: TemplateOptions): Promise<string> {
    return renderIn(stateOf(this), (library) => library.load(name), context, options);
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
    stateOf(this).library.filters.set(name, { argument: "optional", apply });
    stateOf(this).reload();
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
    stateOf(this).library.ownTags.set(name, full as TagDefinition);
    stateOf(this).reload();
    return this;
  }

  /** Adds a variable to every template. */
  global(name: string, value: unknown): this {
    checkDefinition("global", name, isName(String(name)), undefined);
    stateOf(this).library.globals.set(name, guarded(value));
    return this;
  }
}

function renderIn(
  state: RegistryState,
  load: (library: Library) => Renderable,
  context: object | undefined,
  options: TemplateOptions = {},
): string | Promise<string> {
  const data = context instanceof Map ? Object.fromEntries(context) : context;
  return renderTop(state, options, data, (frame, output) => {
    const { body, template, needs } = load(state.library);
    if (needs) output.require(needs);
    enter(body, template.weight, frame, data ? Scope.empty.withData(guarded(data)) : Scope.empty, output, null);
  });
}

function checkDefinition(kind: string, name: string, isWritable: boolean, problem: string | undefined): void {
  if (!isWritable || problem)
    throw templateErrors.invalid_definition(kind, name, problem ?? "a template could not write that name");
}

function copyLibrary(original: Library, state: RegistryState, namespace: string): Library {
  const copy = new Library(state, original.settings, `${namespace}.${original.prefix}`);
  for (const [name, filter] of original.filters) copy.filters.set(name, filter);
  for (const [name, tag] of original.ownTags) copy.ownTags.set(name, tag);
  for (const [name, value] of original.globals) copy.globals.set(name, value);
  return copy;
}

/** Registers a class, and takes the file that called `entry` to be its home, for the files that it names. */
export function registerIn<C extends ComponentClass>(
  state: RegistryState,
  name: string,
  componentClass: C,
  entry: (...parameters: never[]) => unknown,
): C {
  state.checkName(name, componentClass);
  const file = origins.has(componentClass) ? undefined : disk.callerOf(entry, name, componentClass);
  if (file) origins.set(componentClass, { file });
  state.add(name, componentClass);
  return componentClass;
}
