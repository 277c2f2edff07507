import { errors } from "../../errors/component.ts";
import type { Applied } from "../base/extension.ts";
import { ComponentExtension } from "../base/extension.ts";
import { pascalCase } from "../base/names.ts";
import type { Settings } from "../base/settings.ts";
import type { ComponentDefinition } from "./definition.ts";
import type { RegistryState } from "./state.ts";

type Entry = Settings["extensions"][number];

/** The statics of a component that are not an extension's config. */
const RESERVED = ["View", "Kwargs", "Args", "Slots", "Defaults", "Media"];

/** The extensions of one registry: the built-in ones, then those in its settings. */
export class ExtensionSet {
  all: readonly ComponentExtension[] = [];
  /** Whether one of them asks when a render began. */
  needsClock = false;
  readonly #state: RegistryState;
  readonly #builtin: readonly ComponentExtension[];
  /** An extension outlives a `configure` that lists it again. */
  #instances = new Map<Entry, ComponentExtension>();

  constructor(state: RegistryState) {
    this.#state = state;
    this.#builtin = state.builtins.extensions(state.registry);
  }

  /** Takes on the extensions in `settings`, and gives those that are new. */
  update(settings: Settings): ComponentExtension[] {
    const instances = new Map(
      settings.extensions.map((entry) => [entry, this.#instances.get(entry) ?? instantiate(entry)]),
    );
    const all = [...this.#builtin, ...instances.values()];
    const names = new Set(RESERVED);
    for (const { name } of all) {
      if (!/^[a-z][\w-]*$/i.test(name))
        throw errors.invalid_extension(`"${name}" is not a usable name; set one, as in name = "audit_log"`);
      if (names.has(pascalCase(name))) throw errors.invalid_extension(`the name "${name}" is taken`);
      names.add(pascalCase(name));
    }
    const added = all.filter((extension) => !this.all.includes(extension));
    this.all = all;
    this.needsClock = all.some((extension) => extension.renewSaved);
    this.#instances = instances;
    return added;
  }

  /** The extensions that have `hook`, for one component. */
  having(hook: keyof ComponentExtension, definition: ComponentDefinition): Applied[] {
    return this.all.filter((extension) => extension[hook]).map((extension) => this.apply(extension, definition));
  }

  /** The extensions whose render hooks run for a component. */
  rendering(definition: ComponentDefinition): Applied[] {
    return this.all
      .map((extension) => this.apply(extension, definition))
      .filter(({ extension, context }) => extension.appliesTo?.(context) ?? true);
  }

  apply(extension: ComponentExtension, { componentClass, name }: ComponentDefinition): Applied {
    const { registry, settings } = this.#state;
    const own: unknown = Reflect.get(componentClass, pascalCase(extension.name));
    const config = {
      ...extension.defaults,
      ...settings.extensionDefaults[extension.name],
      ...(own as object | undefined),
    };
    return { extension, context: { registry, componentClass, name, config } };
  }
}

function instantiate(entry: Entry): ComponentExtension {
  const extension = typeof entry === "function" && entry.prototype instanceof ComponentExtension ? new entry() : entry;
  if (extension instanceof ComponentExtension) return extension as ComponentExtension;
  throw errors.invalid_extension("it must be a class that extends ComponentExtension, or an instance of one");
}
