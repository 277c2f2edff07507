import { Engine } from "../../template/engine.ts";
import type { Parser } from "../../template/parse/parser.ts";
import type { TagHead } from "../../template/parse/tag-reader.ts";
import type { TagSyntax } from "../../template/parse/tree.ts";
import type { lookUp } from "../../template/runtime/variables.ts";
import type { TemplateSource } from "../../template/source.ts";
import { defineTag } from "../../template/tags/custom.ts";
import type { Renderable } from "../../template/template.ts";
import { Component, isComponentClass } from "../component.ts";
import { errors } from "../errors.ts";
import { builtins, sourceFiles } from "../ports.ts";
import { CallSite } from "../render/call-site.ts";
import { reservedVariables } from "../render/variables.ts";
import { componentTag } from "../tags/component.ts";
import { fillTag } from "../tags/fill.ts";
import { nameInTag, startTags } from "../tags/formatter.ts";
import { componentTags } from "../tags/index.ts";
import type { RegistryCore } from "./core.ts";
import { ComponentDefinition } from "./definition.ts";
import type { Settings } from "./settings.ts";

/**
 * The template language as one group of components knows it. A registry has one of its own, and one for each registry
 * that it includes, whose templates keep their settings and find their own components first.
 */
export class Library extends Engine {
  readonly core: RegistryCore;
  /** The namespace with its dot, or "". */
  readonly prefix: string;
  declare settings: Settings;
  declare isDjango: boolean;
  /** Stands for every call from TypeScript. */
  readonly direct: CallSite;
  #builtinTags = new Map<string, TagSyntax>();

  constructor(core: RegistryCore, settings: Settings, prefix: string) {
    super();
    this.core = core;
    this.prefix = prefix;
    this.use(settings);
    this.direct = new CallSite(this, undefined);
    for (const source of builtins.service) {
      for (const [name, value] of Object.entries(source.globals?.(core, this) ?? {})) this.globals.set(name, value);
    }
  }

  use(settings: Settings): void {
    this.settings = settings;
    this.isDjango = settings.contextBehavior === "django";
  }

  override forget(): void {
    super.forget();
    this.#builtinTags = new Map();
  }

  /** A registered component by its name as this library's templates write it. */
  named(name: string): ComponentDefinition | undefined {
    return (this.prefix ? this.core.spelt(this.prefix + name) : undefined) ?? this.core.spelt(name);
  }

  /** The component that a name or a class stands for. */
  resolve(name: unknown): ComponentDefinition {
    if (isComponentClass(name)) return this.core.definitionOf(name);
    if (typeof name !== "string" || name === "") throw errors.invalid_component_name(name);
    const definition = this.named(name);
    if (!definition) throw errors.unknown_component(name, this.componentNames());
    return definition;
  }

  componentNames(): string[] {
    return this.core.names().map((name) => (name.startsWith(this.prefix) ? name.slice(this.prefix.length) : name));
  }

  defineInline(name: string, inline: Renderable): ComponentDefinition {
    return new ComponentDefinition(this, class extends Component {}, name, false, inline);
  }

  findSource(path: string): TemplateSource | undefined {
    const { templates, templateDirs, dirs } = this.settings;
    if (Object.hasOwn(templates, path)) return { name: path, text: templates[path] as string };
    const file = sourceFiles.service.findTemplate(path, templateDirs, dirs);
    const text = file && this.core.read(file);
    if (text !== undefined) return { name: path, text, file };
    return this.prefix ? this.core.library.findSource(path) : undefined;
  }

  templateNames(): string[] {
    const { templates, templateDirs, dirs } = this.settings;
    return [...Object.keys(templates), ...sourceFiles.service.listTemplates([...templateDirs, ...dirs])];
  }

  reservedVariable(name: string): typeof lookUp | undefined {
    return reservedVariables.get(name);
  }

  override tag(name: string): TagSyntax | undefined {
    return this.tags.get(name) ?? this.#ownTags().get(name) ?? super.tag(name);
  }

  override tagNames(): string[] {
    return [...super.tagNames(), ...this.#ownTags().keys(), ...startTags(this)];
  }

  syntaxFor({ name, isElement }: TagHead, parser: Parser): TagSyntax | undefined {
    if (isElement) return name === "c-fill" ? fillTag : componentTag;
    return this.tag(name) ?? (nameInTag(name, parser) === undefined ? undefined : componentTag);
  }

  /** The tags of this folder, of the folders above it, and of the extensions. */
  #ownTags(): ReadonlyMap<string, TagSyntax> {
    if (this.#builtinTags.size === 0) {
      const sets = [
        ...builtins.service.map((source) => source.tags?.(this.core, this)),
        ...this.core.extensions.all.map(({ tags }) => tags),
      ];
      const defined = sets
        .flatMap((tags) => Object.entries(tags ?? {}))
        .map(([name, definition]) => defineTag(name, definition));
      this.#builtinTags = new Map([...componentTags, ...defined].map((tag) => [tag.name, tag]));
    }
    return this.#builtinTags;
  }
}
