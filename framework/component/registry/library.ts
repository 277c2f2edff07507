import { compile } from "../../compiler/index.ts";
import type { Callee, LinkLibrary } from "../../compiler/link/links.ts";
import { errors } from "../../errors/component.ts";
import type { TemplateSource } from "../../errors/source.ts";
import { errors as templateErrors } from "../../errors/template.ts";
import * as disk from "../../node/index.ts";
import { CallSite } from "../../runtime/component/call-site.ts";
import type { ComponentLibrary } from "../../runtime/component/definition.ts";
import type { Filter } from "../../runtime/filters/filter.ts";
import { builtinFilters } from "../../runtime/filters/index.ts";
import { parseName } from "../../runtime/render/names.ts";
import type { Renderable, Template } from "../../runtime/render/template.ts";
import type { TagDefinition } from "../../runtime/tags/custom.ts";
import { RecentMap } from "../../runtime/values/recent.ts";
import { isComponentClass } from "../base/component.ts";
import type { Settings } from "../base/settings.ts";
import { ComponentDefinition } from "./definition.ts";
import { maskPreviews } from "./previews.ts";
import { isComponentTemplate } from "./sources.ts";
import type { RegistryState } from "./state.ts";

/** The most source text that the cache of compiled templates holds, in characters. */
const CACHED_TEXT = 20_000_000;

/**
 * The filters, tags, globals and templates that one group of components knows. A registry has one of its own, and one
 * for each registry that it includes, whose templates keep their settings and find their own components first.
 */
export class Library implements ComponentLibrary, LinkLibrary {
  readonly state: RegistryState;
  /** The namespace with its dot, or "". */
  readonly prefix: string;
  readonly filters = new Map<string, Filter>();
  /** The tags that the app added. */
  readonly ownTags = new Map<string, TagDefinition>();
  readonly globals: Map<string, unknown>;
  declare settings: Settings;
  declare isDjango: boolean;
  /** Stands for every call from TypeScript. */
  readonly direct: CallSite;
  #tags: Map<string, TagDefinition> | undefined;
  #compiled: RecentMap<Template> | undefined;
  /** For the templates whose partials have been asked for, the component whose file each is. */
  #owners: { readonly version: number; readonly byPath: Map<string, ComponentDefinition | undefined> } | undefined;

  constructor(state: RegistryState, settings: Settings, prefix: string) {
    this.state = state;
    this.prefix = prefix;
    this.use(settings);
    this.direct = new CallSite(this, undefined);
    this.globals = new Map(Object.entries(state.builtins.globals));
  }

  use(settings: Settings): void {
    this.settings = settings;
    this.isDjango = settings.contextBehavior === "django";
  }

  /** Drops what is compiled, after a change to anything that it was compiled from. */
  forget(): void {
    this.#compiled = this.#tags = undefined;
  }

  get version(): number {
    return this.state.version;
  }

  get mergesClasses(): boolean {
    return Boolean(this.settings.classMerger ?? this.state.settings.classMerger);
  }

  filter(name: string): Filter | undefined {
    return this.filters.get(name) ?? builtinFilters.get(name);
  }

  filterNames(): string[] {
    return [...this.filters.keys(), ...builtinFilters.keys()];
  }

  get tags(): ReadonlyMap<string, TagDefinition> {
    const { builtins, extensions } = this.state;
    this.#tags ??= new Map([
      ...[builtins, ...extensions.all].flatMap(({ tags }) => Object.entries(tags ?? {})),
      ...this.ownTags,
    ]);
    return this.#tags;
  }

  /** A registered component by its name as this library's templates write it. */
  named(name: string): ComponentDefinition | undefined {
    return (this.prefix ? this.state.spelt(this.prefix + name) : undefined) ?? this.state.spelt(name);
  }

  /** The component that a name or a class stands for. */
  resolve(name: unknown): ComponentDefinition {
    if (isComponentClass(name)) return this.state.definitionOf(name);
    if (typeof name !== "string" || name === "") throw errors.invalid_component_name(name);
    const definition = this.named(name);
    if (!definition) throw errors.unknown_component(name, this.componentNames());
    return definition;
  }

  componentNames(): string[] {
    return this.state.names().map((name) => (name.startsWith(this.prefix) ? name.slice(this.prefix.length) : name));
  }

  calleeOf(name: string): Callee | null | undefined {
    try {
      const definition = this.named(name);
      return definition ? definition.callee : null;
    } catch {
      // The general path reports what is wrong with it, if the call is reached.
      return undefined;
    }
  }

  defineInline(name: string, inline: Renderable): ComponentDefinition {
    return new ComponentDefinition(this, this.state.builtins.inlineClass(), name, false, inline);
  }

  /** Compiles source that is not one of the named templates: what `getTemplate()` of a component gave, or a page. */
  fromString(text: string, component?: string, scopeAttribute?: string): Template {
    const name = component ?? "<string>";
    return this.#template(`\0${name}\0${text}`, scopeAttribute, () =>
      component === undefined
        ? { name, text, isComponent: false }
        : maskPreviews(this, { name, text, isComponent: true }),
    ) as Template;
  }

  load(written: unknown, from?: string, scopeAttribute?: string): Renderable {
    const candidates: unknown[] = Array.isArray(written) && written.length > 0 ? written : [written];
    for (const candidate of candidates) {
      const { path, partial } = parseName(candidate, from);
      const owner = partial === undefined ? undefined : this.#ownerOf(path);
      const template = this.find(path, owner?.scopeAttribute ?? scopeAttribute);
      if (template) return owner ? { ...template.part(partial), needs: owner } : template.part(partial);
    }
    throw templateErrors.unknown_template(candidates.map(String), this.templateNames());
  }

  find(path: string, scopeAttribute?: string): Template | undefined {
    return this.#template(path, scopeAttribute, () => this.findSource(path));
  }

  findSource(path: string): TemplateSource | undefined {
    const { templates, templateDirs, dirs } = this.settings;
    if (Object.hasOwn(templates, path)) return this.#readable({ name: path, text: templates[path] as string });
    const file = disk.findTemplate(path, templateDirs, dirs);
    const text = file && this.state.read(file);
    if (text !== undefined) return this.#readable({ name: path, text, file });
    return this.prefix ? this.state.library.findSource(path) : undefined;
  }

  templateNames(): string[] {
    const { templates, templateDirs, dirs } = this.settings;
    return [...Object.keys(templates), ...disk.listTemplates([...templateDirs, ...dirs])];
  }

  /** A component's template may be included too, and its previews are no part of it there either. */
  #readable(source: TemplateSource): TemplateSource {
    const masked = maskPreviews(this, source);
    return masked !== source && isComponentTemplate(this, source) ? masked : source;
  }

  #template(
    name: string,
    scopeAttribute: string | undefined,
    read: () => TemplateSource | undefined,
  ): Template | undefined {
    const { templateCache: max, templateSize } = this.settings.limits;
    this.#compiled ??= new RecentMap({
      entries: max,
      weight: Math.max(CACHED_TEXT, templateSize + 1),
      weigh: (template) => template.source.text.length + 1,
    });
    const key = scopeAttribute ? `${name}\0${scopeAttribute}` : name;
    const known = this.#compiled.get(key);
    if (known?.isCurrent) return known;
    const source = known?.source ?? read();
    const template = source && compile(this, source, scopeAttribute);
    if (template) this.#compiled?.set(key, template);
    return template;
  }

  /** The component with scoped CSS whose template is that file. A partial of it needs the same scope. */
  #ownerOf(path: string): ComponentDefinition | undefined {
    if (this.#owners?.version !== this.version) this.#owners = { version: this.version, byPath: new Map() };
    const { byPath } = this.#owners;
    if (byPath.has(path)) return byPath.get(path);
    const source = this.findSource(path);
    const owner = source && this.state.definitions().find((definition) => definition.scopes(source));
    if (source) byPath.set(path, owner);
    return owner;
  }
}
