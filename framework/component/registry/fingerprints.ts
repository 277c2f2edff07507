// Digests of the source that output came from. They are the same in every process that runs the same code.

import type { Site, TemplateSource } from "../../errors/source.ts";
import type { Frame } from "../../runtime/render/frame.ts";
import { nonceOf } from "../../runtime/render/render.ts";
import { Template } from "../../runtime/render/template.ts";
import { RecentMap } from "../../runtime/values/recent.ts";
import { lineageOf } from "../base/component.ts";
import type { ComponentClass } from "../base/types.ts";
import { digest } from "../recording/digest.ts";
import type { RecordedSources, SavedSource } from "../recording/reads.ts";
import type { ComponentDefinition } from "./definition.ts";
import type { Library } from "./library.ts";
import type { Locales } from "./locales.ts";
import { withoutPreviews } from "./previews.ts";
import type { RegistryState } from "./state.ts";

/** A body with these in it renders text from elsewhere in its template, or in those that extend it. */
const REACHES_OUT = /\{%-?\s*(?:block|partial)\b|\bblock\.super\b/;

/** By lifecycle or by template, both of which are made again when their source changes. */
const known = new WeakMap<object, string>();

function remembered<Key extends object, Value>(map: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

function languageOf({ prefix, settings }: Library): unknown[] {
  return [
    prefix,
    settings.contextBehavior,
    settings.strictVariables,
    ...(settings.escaping === "html" ? [] : [settings.escaping]),
    ...(settings.trimTemplates ? ["trimmed"] : []),
  ];
}

/** Plain values as they are, and functions as their code. Objects such as stores differ between processes. */
function outline(values: object | null | undefined): unknown[] {
  return Object.entries(values ?? {}).map(([key, value]) =>
    typeof value === "object" ? [key] : [key, typeof value, String(value)],
  );
}

/** The classes that we make for templates have fixed texts, as in stored entries, however this package was bundled. */
function codeOf({ componentClass, inline, isTemplateOnly, library }: ComponentDefinition): string[] {
  if (isTemplateOnly) return [`class extends Component {\n${" ".repeat(inline ? 8 : 4)}}`];
  return [...lineageOf(componentClass)].map((owner) => {
    const template = String(Object.getOwnPropertyDescriptor(owner, "template")?.value);
    // Only the template by itself shows which blank lines go with a preview at one of its ends.
    const code = Function.prototype.toString.call(owner).replace(template, () => withoutPreviews(library, template));
    return withoutPreviews(library, code);
  });
}

const bareTexts = new WeakMap<TemplateSource, string>();

function bareText(library: Library, source: TemplateSource): string {
  return remembered(bareTexts, source, () => withoutPreviews(library, source.text));
}

function templateFingerprint(template: Template): string {
  const library = template.library as Library;
  return remembered(known, template, () => digest(languageOf(library), bareText(library, template.source)));
}

export class Fingerprints implements RecordedSources {
  readonly #state: RegistryState;
  /** Classes from one factory have the same code and may still print different things, so they are numbered. */
  readonly #twins = new Map<string, { count: number; numbers: WeakMap<ComponentClass, number> }>();
  /** The components that were recorded, and that the registry does not have under their names. */
  #nameless: RecentMap<ComponentDefinition> | undefined;

  constructor(state: RegistryState) {
    this.#state = state;
  }

  ofComponent(definition: ComponentDefinition): string {
    const { state, componentClass } = definition;
    return remembered(known, definition.lifecycle, () => {
      const source = digest(
        definition.name,
        languageOf(definition.library),
        codeOf(definition),
        outline(componentClass.Defaults),
        (["template", "css", "js"] as const).map((kind) => definition.bareText(kind)),
        definition.source("template")?.partial,
        definition.inline && bareText(definition.library, definition.inline.template.source),
        definition.scopeAttribute,
        state.extensions
          .rendering(definition)
          .map(({ extension, context }) => [extension.name, outline(context.config)]),
      );
      const alike = this.#twins.get(source) ?? { count: 0, numbers: new WeakMap() };
      this.#twins.set(source, alike);
      return source + remembered(alike.numbers, componentClass, () => alike.count++);
    });
  }

  ofBody(library: Library, site: Site, bodyEnd: number | undefined, frame: Frame): unknown[] {
    const text = bareText(library, site.source);
    const body = withoutPreviews(library, site.source.text.slice(site.end, bodyEnd ?? site.end));
    const isSelfContained = !REACHES_OUT.test(body) && !text.includes("set_component");
    return [
      body,
      languageOf(library),
      frame.scopeAttribute,
      isSelfContained || [text, frame.lineage?.map(templateFingerprint)],
    ];
  }

  surroundings(frame: Frame): unknown[] {
    const { basePath, urls } = this.#state.settings;
    // An app without `urls` keeps the keys of its stored entries.
    const addresses = Object.keys(urls).length > 0 ? [basePath, urls] : basePath;
    const { locale, autoescape, render } = frame;
    const spoken = (locale.source as Locales).fingerprintOf(locale);
    return [addresses, locale.timeZone, autoescape, Boolean(nonceOf(render.request)), ...spoken];
  }

  save(source: ComponentDefinition | Template): SavedSource | undefined {
    if (source instanceof Template)
      return { kind: "template", name: source.source.name, fingerprint: templateFingerprint(source) };
    // An inline component is part of its template's source.
    if (source.inline) return undefined;
    const fingerprint = this.ofComponent(source);
    if (this.#state.find(source.name) !== source) {
      this.#nameless ??= new RecentMap({ entries: 1000 });
      this.#nameless.set(fingerprint, source);
    }
    return { kind: "component", name: source.name, fingerprint };
  }

  find({ kind, name, fingerprint }: SavedSource): ComponentDefinition | Template | undefined {
    if (kind === "component") {
      const candidates = [this.#state.find(name), this.#nameless?.get(fingerprint)];
      return candidates.find((definition) => definition && this.ofComponent(definition) === fingerprint);
    }
    const findIn = (library: Library): Template | undefined => {
      const template = library.find(name);
      return template && templateFingerprint(template) === fingerprint ? template : undefined;
    };
    return findIn(this.#state.library) ?? Array.from(this.#state.libraries(), findIn).find(Boolean);
  }
}
