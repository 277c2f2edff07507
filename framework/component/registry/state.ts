import { isTagTaken } from "../../compiler/index.ts";
import { errors } from "../../errors/component.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import * as disk from "../../node/index.ts";
import type { TagDefinition } from "../../runtime/tags/custom.ts";
import { isComponentClass } from "../base/component.ts";
import type { ComponentExtension } from "../base/extension.ts";
import { ownNameOf, snakeCase } from "../base/names.ts";
import { parseSettings, type RegistrySettings, type Settings } from "../base/settings.ts";
import type { ComponentClass, Registry } from "../base/types.ts";
import { giveZodMessages } from "../base/zod-messages.ts";
import type { RecordedSources } from "../recording/reads.ts";
import { ComponentDefinition } from "./definition.ts";
import { ExtensionSet } from "./extension-set.ts";
import { Fingerprints } from "./fingerprints.ts";
import { Library } from "./library.ts";
import { Locales } from "./locales.ts";
import { origins } from "./origins.ts";

/** The registry that each class was last registered with. */
export const lastRegistered = new WeakMap<ComponentClass, RegistryState>();

/** What the higher folders give every registry. */
export interface Builtins {
  readonly components: Readonly<Record<string, ComponentClass>>;
  /** The names among those that an app's own component may take. */
  readonly yielding: readonly string[];
  /** A class for a component that `{% set_component %}` defines. */
  inlineClass(): ComponentClass;
  readonly tags: Readonly<Record<string, TagDefinition>>;
  /** A value may be a `Contextual`. */
  readonly globals: Readonly<Record<string, unknown>>;
  extensions(registry: Registry): ComponentExtension[];
}

const states = new WeakMap<Registry, RegistryState | (() => RegistryState)>();

export function stateOf(registry: Registry): RegistryState {
  const state = states.get(registry);
  if (!state) throw errors.not_a_registry(registry);
  return typeof state === "function" ? state() : state;
}

/** Has `create` make the registry's state when it is first needed. */
export function deferState(registry: Registry, create: () => RegistryState): void {
  states.set(registry, create);
}

/** Are told of each new registry. A build learns in this way of those that the app does not export. */
export const stateListeners = new Set<(state: RegistryState) => void>();

const VALID_NAME = unicodePattern("^[^\\s\"'<>\\p{Cc}]+$");

/** The inside of a `ComponentRegistry`, which the other folders use and users do not. */
export class RegistryState {
  readonly registry: Registry;
  readonly builtins: Builtins;
  settings: Settings;
  /** Changes with any change to the registry. */
  version = 0;
  /** Changes when sources must be loaded and compiled again. */
  epoch = 0;
  readonly extensions: ExtensionSet;
  readonly library: Library;
  readonly #named = new Map<string, ComponentDefinition>();
  readonly #builtin = new Map<string, ComponentDefinition>();
  readonly #unregistered = new WeakMap<ComponentClass, ComponentDefinition>();
  readonly #unregisteredIds = new Map<string, ComponentDefinition>();
  readonly #byClass = new Map<ComponentClass, ComponentDefinition>();
  #sources: RecordedSources | undefined;
  #byId: Map<string, ComponentDefinition> | undefined;
  #locales: Locales | undefined;
  /** In dev, the files that were looked for, as they were then. */
  readonly #stamps = new Map<string, string>();

  constructor(registry: Registry, builtins: Builtins, settings: RegistrySettings) {
    giveZodMessages();
    this.registry = registry;
    this.builtins = builtins;
    this.settings = parseSettings({});
    this.extensions = new ExtensionSet(this);
    this.library = new Library(this, this.settings, "");
    for (const [name, componentClass] of Object.entries(builtins.components))
      this.#builtin.set(name, new ComponentDefinition(this.library, componentClass, name, true));
    // Before the settings apply, since an extension's hooks may use the registry.
    states.set(registry, this);
    for (const listener of stateListeners) listener(this);
    this.configure(settings);
  }

  get sources(): RecordedSources {
    this.#sources ??= new Fingerprints(this);
    return this.#sources;
  }

  configure(changes: RegistrySettings): void {
    const settings = parseSettings(changes, this.settings);
    const added = this.extensions.update(settings);
    this.settings = settings;
    this.library.use(settings);
    this.reload();
    for (const extension of added) {
      extension.onRegistryCreated?.({ registry: this.registry });
      for (const definition of this.definitions())
        extension.onComponentRegistered?.(this.extensions.apply(extension, definition).context);
    }
  }

  get locales(): Locales {
    if (!this.#locales?.isCurrent) this.#locales = new Locales(this);
    return this.#locales;
  }

  /** The registered components, without the built-in ones. */
  definitions(): ComponentDefinition[] {
    return [...this.#named.values()];
  }

  names(): string[] {
    return [...new Set([...this.#named.keys(), ...this.#builtin.keys()])];
  }

  /** The component that keeps any other from having this name. */
  holderOf(name: string): ComponentDefinition | undefined {
    return this.builtins.yielding.includes(name) ? this.#named.get(name) : this.find(name);
  }

  find(name: string): ComponentDefinition | undefined {
    return this.#named.get(name) ?? this.#builtin.get(name);
  }

  named(name: string): ComponentDefinition {
    const definition = this.find(name);
    if (!definition) throw errors.unknown_component(String(name), this.names());
    return definition;
  }

  /** Like `find`, but a dash also matches an underscore, as in `<c-nav-bar>`. */
  spelt(name: string): ComponentDefinition | undefined {
    const exact = this.find(name);
    if (exact || !name.includes("-")) return exact;
    const plain = name.replaceAll("-", "_");
    return this.find(plain) ?? this.definitions().find((definition) => definition.name.replaceAll("-", "_") === plain);
  }

  /** The definition of a class under its first name. A class that is not registered gets one too. */
  definitionOf(componentClass: ComponentClass): ComponentDefinition {
    const known = this.#byClass.get(componentClass) ?? this.#unregistered.get(componentClass);
    if (known) return known;
    const definition = new ComponentDefinition(
      this.library,
      componentClass,
      ownNameOf(componentClass) ?? (snakeCase(componentClass.name) || "component"),
      false,
    );
    this.#unregistered.set(componentClass, definition);
    return definition;
  }

  byClassId(classId: string): ComponentDefinition | undefined {
    this.refresh();
    this.#byId ??= new Map(this.definitions().map((definition) => [definition.classId, definition]));
    return this.#byId.get(classId) ?? this.#unregisteredIds.get(classId);
  }

  /** Lets `byClassId` find a class that is not registered, now that its id may be in some HTML. */
  remember(definition: ComponentDefinition): void {
    this.#unregisteredIds.set(definition.classId, definition);
  }

  /** Throws if `add` would. */
  checkName(name: string, componentClass: ComponentClass): void {
    if (typeof name !== "string" || !VALID_NAME().test(name)) throw errors.invalid_component_name(name);
    if (!isComponentClass(componentClass)) throw errors.not_a_component(`The component "${name}"`, componentClass);
    const holder = this.holderOf(name)?.componentClass;
    if (!holder || holder === componentClass) return;
    const file = origins.get(holder)?.file;
    throw errors.name_taken(
      name,
      !this.#named.has(name) ? "a built-in component" : `${holder.name || "another class"}${file ? ` in ${file}` : ""}`,
    );
  }

  add(name: string, componentClass: ComponentClass, library: Library = this.library): void {
    this.checkName(name, componentClass);
    if (isTagTaken(this.library, name)) throw errors.tag_taken(name);
    lastRegistered.set(componentClass, this);
    if (this.holderOf(name)) return;
    const definition = new ComponentDefinition(library, componentClass, name, true);
    this.#named.set(name, definition);
    if (!this.#byClass.has(componentClass)) this.#byClass.set(componentClass, definition);
    // Where components are written as tags, this one takes `{% preview %}` from the templates that are loaded.
    if (name.endsWith("preview")) this.reload();
    this.#changed();
    for (const { extension, context } of this.extensions.having("onComponentRegistered", definition))
      extension.onComponentRegistered?.(context);
  }

  remove(name: string): void {
    const definition = this.#named.get(name);
    if (!definition) throw errors.unknown_component(String(name), this.#named.keys());
    const { componentClass } = definition;
    this.#named.delete(name);
    const other = this.definitions().find((candidate) => candidate.componentClass === componentClass);
    if (other) this.#byClass.set(componentClass, other);
    else this.#byClass.delete(componentClass);
    if (!other && lastRegistered.get(componentClass) === this) lastRegistered.delete(componentClass);
    this.#changed();
    for (const { extension, context } of this.extensions.having("onComponentUnregistered", definition))
      extension.onComponentUnregistered?.(context);
  }

  /** Reads a source file, so that in dev a change to it is noticed. */
  read(file: string): string | undefined {
    if (this.settings.dev) this.#stamps.set(file, disk.stamp(file));
    return disk.readText(file);
  }

  /** In dev, the source files that have been looked for since the last `reload`. */
  filesRead(): Iterable<string> {
    return this.#stamps.keys();
  }

  /** The registry's own library, and those of the registries that it includes. */
  libraries(): Set<Library> {
    return new Set([this.library, ...this.definitions().map((definition) => definition.library)]);
  }

  /** In dev, forgets what is loaded if any of its files has changed. */
  refresh(): void {
    for (const [file, stamp] of this.#stamps) {
      if (disk.stamp(file) !== stamp) this.reload();
    }
  }

  /** Forgets every loaded source and compiled template. */
  reload(): void {
    this.#stamps.clear();
    this.epoch++;
    this.#changed();
    for (const library of this.libraries()) library.forget();
  }

  #changed(): void {
    this.version++;
    this.#byId = undefined;
  }
}
