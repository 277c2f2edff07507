import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { compile, propNamesOf } from "../../compiler/index.ts";
import type { Callee } from "../../compiler/link/links.ts";
import type { TemplateSource } from "../../errors/source.ts";
import * as disk from "../../node/index.ts";
import type { Definition } from "../../runtime/component/definition.ts";
import type { Renderable } from "../../runtime/render/template.ts";
import { BaseComponent, lineageOf } from "../base/component.ts";
import { classIdOf } from "../base/names.ts";
import type { ComponentClass } from "../base/types.ts";
import type { LifecycleSubject } from "../lifecycle/lifecycle.ts";
import { ClassLifecycle } from "../lifecycle/lifecycle.ts";
import type { Library } from "./library.ts";
import { loadSources, type Sources } from "./loading.ts";
import { origins } from "./origins.ts";
import { HookedSources, LOAD_HOOKS } from "./source-hooks.ts";
import type { Source, SourceKind } from "./sources.ts";
import type { RegistryState } from "./state.ts";

/** A component class as one registry knows it: under a name, with its sources loaded and its template compiled. */
export class ComponentDefinition implements Definition, LifecycleSubject {
  readonly componentClass: ComponentClass;
  readonly name: string;
  readonly registered: boolean;
  readonly library: Library;
  readonly state: RegistryState;
  /** The template of a component that `{% set_component %}` defines. */
  readonly inline: Renderable | undefined;
  #classId: string | undefined;
  #sources: Sources | undefined;
  #hooks: HookedSources | undefined;
  #lifecycle: ClassLifecycle | undefined;
  #compilerSource: TemplateSource | undefined;
  #epoch = -1;

  constructor(
    library: Library,
    componentClass: ComponentClass,
    name: string,
    registered: boolean,
    inline?: Renderable,
  ) {
    this.library = library;
    this.state = library.state;
    this.componentClass = componentClass;
    this.name = name;
    this.registered = registered;
    this.inline = inline;
  }

  /** Classes that are not registered may share a name, so their id comes from their content too. */
  get classId(): string {
    if (this.#classId === undefined) {
      const content = (): string =>
        JSON.stringify([this.name, this.#loaded.bare ?? this.#loaded, this.componentClass.Media], (key, value) =>
          key === "file" || key === "directory" ? undefined : value,
        );
      this.#classId = this.registered ? classIdOf(this.name) : classIdOf(this.name, content());
      if (!this.registered) this.state.remember(this);
    }
    return this.#classId;
  }

  get lifecycle(): ClassLifecycle {
    if (this.#epoch !== this.state.epoch) this.#reset();
    this.#lifecycle ??= new ClassLifecycle(this, this.state.extensions.rendering(this));
    return this.#lifecycle;
  }

  get loading(): Promise<void> | undefined {
    return this.#sources && this.#epoch === this.state.epoch ? undefined : this.#startLoading();
  }

  /** What the linker may rely on. Undefined unless its whole template is what it renders. */
  get callee(): Callee | undefined {
    const { templateSource: source, library, scopeAttribute } = this;
    const facts = source && this.source("template")?.partial === undefined ? this.lifecycle.linkable : undefined;
    return source && facts && { ...facts, library, source, scopeAttribute };
  }

  get propNames(): readonly string[] | undefined {
    if (this.inline) return this.inline.props?.map(([name]) => name);
    const source = this.templateSource;
    return source && this.source("template")?.partial === undefined ? propNamesOf(this.library, source) : undefined;
  }

  /** Whether its CSS is scoped, and its whole template is that source. */
  scopes({ file, text }: TemplateSource): boolean {
    try {
      const own = this.source("template");
      const isSame = own && (file && own.file ? disk.realPath(file) === disk.realPath(own.file) : own.text === text);
      return Boolean(isSame && own.partial === undefined && this.scopeAttribute);
    } catch {
      // A component that does not load fails only its own renders.
      return false;
    }
  }

  /** The attribute on the component's own elements, if its CSS is scoped. */
  get scopeAttribute(): string | undefined {
    const { isScoped, css } = this.#loaded;
    return isScoped && css ? `data-hc-s-${classIdOf("", this.classId).slice(1)}` : undefined;
  }

  get hasCssData(): boolean {
    if (this.componentClass.prototype.getCssData !== BaseComponent.prototype.getCssData) return true;
    return this.source("css") !== undefined && this.state.extensions.having("onComponentData", this).length > 0;
  }

  get hasMedia(): boolean {
    return Boolean(this.componentClass.Media);
  }

  get isTemplateOnly(): boolean {
    return this.inline !== undefined || (origins.get(this.componentClass)?.isTemplateOnly ?? false);
  }

  /** Whether the class says that it has no template, with null. */
  get isTemplateOff(): boolean {
    return this.#loaded.isTemplateOff;
  }

  /** The same object until the source is loaded again. */
  source(kind: SourceKind): Source | undefined {
    return this.#loaded[kind];
  }

  /** A source's text as it would be if the template had no previews. */
  bareText(kind: SourceKind): string | undefined {
    const isHooked = kind !== "template" && this.state.extensions.having(LOAD_HOOKS[kind], this).length > 0;
    return ((!isHooked && this.#loaded.bare) || this.#loaded)[kind]?.text;
  }

  /** The folder of the file that holds a class, or else of the nearest subclass whose file is known. */
  directoryOf(declaringClass: ComponentClass): string | undefined {
    const below = [...lineageOf(this.componentClass)];
    const candidates = [declaringClass, ...below.slice(0, Math.max(0, below.indexOf(declaringClass))).reverse()];
    const file = candidates.map((candidate) => origins.get(candidate)?.file).find((known) => known !== undefined);
    return file && dirname(file);
  }

  compile(): Renderable | null {
    const source = this.templateSource;
    return (
      this.inline ??
      (source ? compile(this.library, source, this.scopeAttribute).part(this.source("template")?.partial) : null)
    );
  }

  /** The template as the compiler gets it. */
  get templateSource(): TemplateSource | undefined {
    const { template } = this.#loaded;
    this.#compilerSource ??= template && { ...this.asTemplate(template), masked: this.#loaded.masked };
    return this.#compilerSource;
  }

  /** Has the next use look for its sources again. */
  forget(): void {
    this.#epoch = -1;
  }

  /** Names the text as errors and relative includes know the component's template. */
  asTemplate({ text, file, directory }: Source): TemplateSource {
    const { dirs, templateDirs } = this.library.settings;
    const path = file ?? (directory && join(directory, "inline"));
    const inFolders = path ? [...dirs, ...templateDirs].map((folder) => relative(disk.absolute(folder), path)) : [];
    const base = inFolders.find((name) => !name.startsWith("..") && !isAbsolute(name))?.replaceAll(sep, "/");
    return {
      name: file ? (base ?? basename(file)) : this.name,
      base: base ?? "",
      text,
      file,
      isComponent: true,
    };
  }

  get #loaded(): Sources {
    if (this.#epoch !== this.state.epoch) this.#reset();
    this.#sources ??= loadSources(this, (kind, source) => this.#hooked(kind, source));
    return this.#sources;
  }

  #startLoading(): Promise<void> | undefined {
    try {
      this.source("template");
      return undefined;
    } catch {
      // Any other failure is reported by the next use of the source.
      return this.#hooks?.pending?.then(() => this.loading);
    }
  }

  #reset(): void {
    this.#epoch = this.state.epoch;
    this.#sources = this.#hooks = this.#lifecycle = this.#compilerSource = undefined;
  }

  #hooked(kind: SourceKind, source: Source | undefined): Source | undefined {
    const hooks = source ? this.state.extensions.having(LOAD_HOOKS[kind], this) : [];
    if (!source || hooks.length === 0) return source && { ...source };
    // Templates that were linked without it are then linked again.
    this.#hooks ??= new HookedSources(this.name, () => this.state.version++);
    return { ...source, text: this.#hooks.textOf(kind, hooks, source.text) };
  }
}
