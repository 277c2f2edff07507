// Digests of the source that output came from. They are the same in every process that runs the same code.
import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Frame } from "../../template/runtime/frame.ts";
import type { Site } from "../../template/source.ts";
import type { Template } from "../../template/template.ts";
import type { RegistryCore } from "../registry/core.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import type { Library } from "../registry/library.ts";
import { lineageOf } from "../registry/sources.ts";
import { nonceOf } from "../render/request.ts";
import { scopeAttributes } from "../roots/variants.ts";
import type { ComponentClass } from "../types.ts";

/** A body with these in it renders text from elsewhere in its template, or in those that extend it. */
const REACHES_OUT = /\{%\s*(?:block|partial)\b|\bblock\.super\b/;

/** By plan or by template, both of which are made again when their source changes. */
const known = new WeakMap<object, string>();
const twins = new WeakMap<RegistryCore, Map<string, { count: number; numbers: WeakMap<ComponentClass, number> }>>();
const nameless = new WeakMap<RegistryCore, LRUCache<string, ComponentDefinition>>();

export function digest(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 27);
}

function remembered<Key extends object, Value>(map: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

function languageOf({ prefix, settings }: Library): unknown[] {
  return [prefix, settings.contextBehavior, settings.strictVariables];
}

/** Plain values as they are, and functions as their code. Objects such as stores differ between processes. */
function outline(values: object | null | undefined): unknown[] {
  return Object.entries(values ?? {}).map(([key, value]) =>
    typeof value === "object" ? [key] : [key, typeof value, String(value)],
  );
}

export function templateFingerprint(template: Template): string {
  return remembered(known, template, () => digest(languageOf(template.engine as Library), template.source.text));
}

export function componentFingerprint(definition: ComponentDefinition): string {
  const { core, componentClass } = definition;
  return remembered(known, definition.plan, () => {
    const source = digest(
      definition.name,
      languageOf(definition.library),
      [...lineageOf(componentClass)].map((owner) => Function.prototype.toString.call(owner)),
      outline(componentClass.Defaults),
      (["template", "css", "js"] as const).map((kind) => definition.source(kind)?.text),
      definition.source("template")?.partial,
      definition.inline?.template.source.text,
      definition.scopeAttribute,
      core.extensions.rendering(definition).map(({ extension, context }) => [extension.name, outline(context.config)]),
    );
    return source + twinNumber(core, source, componentClass);
  });
}

/** Classes from one factory have the same code and may still print different things, so they are numbered. */
function twinNumber(core: RegistryCore, source: string, componentClass: ComponentClass): number {
  const bySource = remembered(twins, core, () => new Map());
  const alike = bySource.get(source) ?? { count: 0, numbers: new WeakMap() };
  bySource.set(source, alike);
  return remembered(alike.numbers, componentClass, () => alike.count++);
}

/** Like `componentFingerprint`, and lets `findComponent` find it even if `core` does not have it under its name. */
export function noteComponent(core: RegistryCore, definition: ComponentDefinition): string {
  const fingerprint = componentFingerprint(definition);
  if (core.find(definition.name) !== definition)
    remembered(nameless, core, () => new LRUCache({ max: 1000 })).set(fingerprint, definition);
  return fingerprint;
}

/** The component, if its source is still the same. */
export function findComponent(core: RegistryCore, name: string, fingerprint: string): ComponentDefinition | undefined {
  return [core.find(name), nameless.get(core)?.get(fingerprint)].find(
    (definition) => definition && componentFingerprint(definition) === fingerprint,
  );
}

/** The template, if its source is still the same. */
export function findTemplate(core: RegistryCore, name: string, fingerprint: string): Template | undefined {
  const findIn = (library: Library): Template | undefined => {
    const template = library.find(name);
    return template && templateFingerprint(template) === fingerprint ? template : undefined;
  };
  const included = (): Library[] => [...new Set(core.definitions().map(({ library }) => library))];
  return findIn(core.library) ?? included().map(findIn).find(Boolean);
}

/** What shapes output without being read. */
export function surroundings(core: RegistryCore, frame: Frame): unknown[] {
  const { basePath, timeZone } = core.settings;
  return [basePath, timeZone, frame.autoescape, Boolean(nonceOf(frame.render.request))];
}

/** The source between the tag at `site` and its closing tag, as it runs in `frame`. */
export function bodySource(library: Library, site: Site, bodyEnd: number | undefined, frame: Frame): unknown[] {
  const { text } = site.source;
  const body = text.slice(site.end, bodyEnd ?? site.end);
  const isSelfContained = !REACHES_OUT.test(body) && !text.includes("set_component");
  return [
    body,
    languageOf(library),
    frame.variant && scopeAttributes.get(frame.variant),
    isSelfContained || [text, frame.lineage?.map(templateFingerprint)],
  ];
}
