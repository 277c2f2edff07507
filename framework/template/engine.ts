import { LRUCache } from "lru-cache";
import { errors } from "./errors.ts";
import type { Filter } from "./filters/filter.ts";
import { builtinFilters } from "./filters/index.ts";
import { parseName } from "./names.ts";
import type { Parser } from "./parse/parser.ts";
import type { TagHead } from "./parse/tag-reader.ts";
import type { TagSyntax } from "./parse/tree.ts";
import type { lookUp } from "./runtime/variables.ts";
import type { TemplateSource } from "./source.ts";
import { builtinTags } from "./tags/index.ts";
import { type Renderable, Template, type Variant } from "./template.ts";

export interface EngineSettings {
  readonly strictVariables: boolean;
  readonly timeZone: string;
  readonly contextProcessors: readonly unknown[];
  readonly limits: Readonly<Record<"templateSize" | "nesting" | "depth" | "pending" | "templateCache", number>>;
}

/** The most source text that the cache of compiled templates holds, in characters. */
const CACHED_TEXT = 20_000_000;

/** A template language: its filters, tags and globals, and the templates compiled with them. */
export abstract class Engine {
  readonly filters = new Map<string, Filter>();
  readonly tags = new Map<string, TagSyntax>();
  readonly globals = new Map<string, unknown>();
  #compiled: LRUCache<string, Template> | undefined;

  abstract readonly settings: EngineSettings;

  /** The template of that name. It is already resolved, and has no `..` in it. */
  abstract findSource(path: string): TemplateSource | undefined;

  abstract templateNames(): Iterable<string>;

  /** The tag that starts with `head`. */
  abstract syntaxFor(head: TagHead, parser: Parser): TagSyntax | undefined;

  /** The lookup for a variable with a meaning of its own. */
  abstract reservedVariable(name: string): typeof lookUp | undefined;

  filter(name: string): Filter | undefined {
    return this.filters.get(name) ?? builtinFilters.get(name);
  }

  filterNames(): string[] {
    return [...this.filters.keys(), ...builtinFilters.keys()];
  }

  tag(name: string): TagSyntax | undefined {
    return this.tags.get(name) ?? builtinTags.get(name);
  }

  tagNames(): string[] {
    return [...this.tags.keys(), ...builtinTags.keys()];
  }

  /** Compiles source that is not one of the named templates. */
  fromString(text: string, name: string): Template {
    const key = `\0${name}\0${text}`;
    return this.#cache.get(key) ?? this.#keep(key, { name, text });
  }

  /** Loads a template or a partial by its name as written, or the first that exists of a list of names. */
  load(written: unknown, from?: string, variant: Variant | null = null): Renderable {
    const candidates: unknown[] = Array.isArray(written) && written.length > 0 ? written : [written];
    for (const candidate of candidates) {
      const { path, partial } = parseName(candidate, from);
      const template = this.find(path);
      if (template) return template.variant(variant).part(partial);
    }
    throw errors.unknown_template(candidates.map(String), this.templateNames());
  }

  find(path: string): Template | undefined {
    const known = this.#cache.get(path);
    const source = known ? undefined : this.findSource(path);
    return source ? this.#keep(path, source) : known;
  }

  /** Drops what is compiled, after a change to anything that it was compiled from. */
  forget(): void {
    this.#compiled = undefined;
  }

  get #cache(): LRUCache<string, Template> {
    this.#compiled ??= new LRUCache({
      max: this.settings.limits.templateCache,
      maxSize: Math.max(CACHED_TEXT, this.settings.limits.templateSize + 1),
      sizeCalculation: (template) => template.source.text.length + 1,
    });
    return this.#compiled;
  }

  #keep(key: string, source: TemplateSource): Template {
    const template = Template.compile(this, source);
    this.#cache.set(key, template);
    return template;
  }
}
