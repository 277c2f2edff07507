// Compiles every template, once for each scope attribute under which it may render.
import type { Reference } from "../../compiler/analyse/references.ts";
import type { Program } from "../../compiler/emit/module.ts";
import { compile, propNamesOf, referencesOf, translate } from "../../compiler/index.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import type { Library } from "../../component/registry/library.ts";
import type { TemplateSource } from "../../errors/source.ts";
import { TemplateError } from "../../errors/template-error.ts";
import { parseName } from "../../runtime/render/names.ts";
import { linksKey, templateKey } from "../stand-ins/keys.ts";
import type { CompiledTemplate } from "../stand-ins/tables.ts";
import { ifSound } from "./files.ts";

const namesIn = (references: readonly Reference[]): (string | null)[] =>
  references.flatMap((reference) => ("inside" in reference ? namesIn(reference.inside) : [reference.template]));

export class TemplateCollector {
  readonly templates: Record<string, CompiledTemplate<Program>> = {};
  readonly texts = new Set<string>();
  readonly #namesOf: (library: Library) => readonly string[];
  readonly #followed = new Map<Library, Set<string>>();

  constructor(namesOf: (library: Library) => readonly string[]) {
    this.#namesOf = namesOf;
  }

  /** Gives the error if its template does not compile. */
  addComponent(definition: ComponentDefinition): TemplateError | undefined {
    const source = ifSound(() => definition.templateSource);
    if (!source) return undefined;
    const { library, scopeAttribute } = definition;
    const failure = this.#add(library, source, scopeAttribute);
    this.#follow(library, source, scopeAttribute);
    return failure;
  }

  /** For a template that has no name and is no component's. */
  addSource(library: Library, source: TemplateSource): void {
    this.#add(library, source, undefined);
    this.#follow(library, source, undefined);
  }

  addNamed(library: Library): void {
    for (const name of this.#namesOf(library)) this.#addNamed(library, name, undefined);
  }

  /** `around` is the scope attribute of the component that loads it. */
  #addNamed(library: Library, name: string, around: string | undefined): void {
    const followed = this.#followed.get(library) ?? new Set();
    this.#followed.set(library, followed);
    if (followed.size === followed.add(`${name}\0${around}`).size) return;
    const source = ifSound(() => library.findSource(name));
    if (!source) return;
    this.#add(library, source, around);
    // A partial of a scoped component's file has that component's attribute.
    const owner = source.text.includes("partialdef") && library.state.definitions().find((one) => one.scopes(source));
    if (owner) this.#add(library, source, owner.scopeAttribute);
    this.#follow(library, source, around);
  }

  #follow(library: Library, source: TemplateSource, around: string | undefined): void {
    for (const written of namesIn(ifSound(() => referencesOf(library, source)) ?? [])) {
      const named = written === null ? undefined : ifSound(() => parseName(written, source.base ?? source.name).path);
      for (const name of named === undefined ? this.#namesOf(library) : [named]) this.#addNamed(library, name, around);
    }
  }

  #add(library: Library, source: TemplateSource, scopeAttribute: string | undefined): TemplateError | undefined {
    const key = templateKey(library, source);
    this.texts.add(source.text);
    if (this.templates[key]?.variants[scopeAttribute ?? ""]) return undefined;
    try {
      const variant = {
        define: translate(library, source, scopeAttribute),
        links: linksKey(compile(library, source, scopeAttribute)),
      };
      const variants = { ...this.templates[key]?.variants, [scopeAttribute ?? ""]: variant };
      this.templates[key] = {
        props: propNamesOf(library, source),
        references: referencesOf(library, source),
        variants,
      };
      return undefined;
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      const { start = 0, end = 1 } = TemplateError.siteOf(error) ?? {};
      this.templates[key] ??= { variants: {}, failure: { code: error.code, message: error.reason, start, end } };
      return error;
    }
  }
}
