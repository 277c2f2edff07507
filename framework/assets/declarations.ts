// Reads what a component class declares about its assets, and checks it.

import { type AssetAttributes, type MediaDeclaration, Script, Style } from "../component/base/media.ts";
import type { ComponentClass } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { errors } from "../errors/assets.ts";
import { kindOf } from "../errors/error.ts";
import { isSafe } from "../html/safe.ts";
import { unescapeText } from "../html/unescape.ts";

export type Kind = "js" | "css";

/** The Media of one class. */
export interface Declaration {
  /** Where its relative paths start. */
  directory: string | undefined;
  scripts: Script[];
  styles: Style[];
}

const KEYS = ["js", "css", "extend"];
const MOMENTS = ["eager", "idle", "visible"];
const WHOLE_TAG = /^\s*<(script|link|style)\b((?:"[^"]*"|'[^']*'|[^"'>])*)>(?:(.*)<\/\1\s*>)?\s*$/is;
const ATTRIBUTE = /([^\s"'=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

export const ownerOf = (definition: ComponentDefinition): string => `"${definition.name}"`;

/** Whether a browser can take `url` as it is. Anything else names a file. */
export const isBrowserUrl = (url: string): boolean => /^(?:\/|https?:\/\/|data:)/i.test(url);

/** The Media of a component and of those that it extends, theirs first. Without `mayCall`, functions are left out. */
export function declarationsOf(definition: ComponentDefinition, mayCall = true): Declaration[] {
  const owner = ownerOf(definition);
  const seen = new Set<unknown>();
  const visit = (componentClass: ComponentClass): Declaration[] => {
    if (typeof componentClass !== "function" || seen.has(componentClass)) return [];
    seen.add(componentClass);
    const parent = Object.getPrototypeOf(componentClass);
    const media = Object.hasOwn(componentClass, "Media") ? componentClass.Media : undefined;
    if (media === undefined) return visit(parent);
    if (media === null) return [];
    const { js, css, extend = true } = checkedMedia(media, owner);
    const bases = (typeof extend === "boolean" ? (extend ? [parent] : []) : extend) as ComponentClass[];
    const own = {
      directory: definition.directoryOf(componentClass),
      scripts: entriesOf(js, "js", owner, mayCall) as Script[],
      styles: stylesOf(css, owner, mayCall),
    };
    return [...bases.flatMap(visit), own];
  };
  return visit(definition.componentClass);
}

function checkedMedia(media: unknown, owner: string): MediaDeclaration {
  if (!isPlainObject(media)) throw errors.invalid_media(owner, `is ${kindOf(media)}; write { js: [...], css: [...] }`);
  const unknown = Object.keys(media).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw errors.unknown_media_key(owner, unknown, KEYS);
  const { extend = true } = media;
  if (typeof extend !== "boolean" && !(Array.isArray(extend) && extend.every((base) => typeof base === "function"))) {
    throw errors.invalid_media(owner, "has an extend that is not true, false or a list of component classes");
  }
  return media;
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function stylesOf(css: unknown, owner: string, mayCall: boolean): Style[] {
  if (!isPlainObject(css)) return entriesOf(css, "css", owner, mayCall);
  return Object.entries(css).flatMap(([media, entries]) =>
    entriesOf(entries, "css", owner, mayCall).map((style) => copyOf(style, { attrs: { media, ...style.attrs } })),
  );
}

function entriesOf(entries: unknown, kind: Kind, owner: string, mayCall: boolean): (Script | Style)[] {
  const list = [entries ?? []].flat().filter((given) => mayCall || typeof given !== "function");
  return list.map((given) => {
    const entry: unknown = typeof given === "function" ? given() : given;
    const Class = kind === "js" ? Script : Style;
    if (entry instanceof Class) return copyOf(checkedEntry(entry, owner));
    if (isSafe(entry)) return checkedEntry(parseTag(String(entry), kind, owner), owner);
    if (typeof entry === "string" || entry instanceof URL) return checkedEntry(new Class({ url: `${entry}` }), owner);
    const found = entry instanceof Script ? "a Script" : entry instanceof Style ? "a Style" : kindOf(entry);
    throw errors.invalid_media(
      owner,
      `has ${found} in ${kind}; use a path, a URL or a ${kind === "js" ? "Script" : "Style"}`,
    );
  });
}

function parseTag(html: string, kind: Kind, owner: string): Script | Style {
  const [, name, attributes = "", content = ""] = WHOLE_TAG.exec(html) ?? [];
  if (!name || (name.toLowerCase() === "script") !== (kind === "js")) {
    const expected = kind === "js" ? "<script>" : "<link> or <style>";
    throw errors.invalid_media(owner, `has safe HTML in ${kind} that is not one ${expected} tag: ${html}`);
  }
  const attrs: AssetAttributes = {};
  for (const [, key = "", ...values] of attributes.matchAll(ATTRIBUTE)) {
    const value = values.find((one) => one !== undefined);
    attrs[key.toLowerCase()] = value === undefined ? true : unescapeText(value);
  }
  const { [kind === "js" ? "src" : "href"]: url, ...rest } = attrs;
  const options = typeof url === "string" ? { url, attrs: rest } : { content, attrs: rest };
  return kind === "js" ? new Script({ ...options, wrap: false }) : new Style(options);
}

export function checkedEntry<Entry extends Script | Style>(entry: Entry, owner: string): Entry {
  const given = [entry.url, entry.content].filter((value) => value !== undefined && value !== null);
  if (given.length !== 1 || typeof given[0] !== "string" || entry.url === "") {
    throw errors.invalid_asset(owner, "needs a url or a content, as a string, and not both");
  }
  return entry;
}

/** A copy that a hook may change. */
export function copyOf<Entry extends Script | Style>(entry: Entry, changes?: Partial<Script>): Entry {
  return Object.assign(Object.create(Object.getPrototypeOf(entry)), entry, { attrs: { ...entry.attrs } }, changes);
}

/** When a component's scripts load, if not with its HTML: "idle", "visible" or a media query. */
export function momentOf(definition: ComponentDefinition): string | undefined {
  const loadJs: unknown = definition.componentClass.loadJs ?? "eager";
  if (loadJs === "eager") return undefined;
  if (typeof loadJs === "string" && (MOMENTS.includes(loadJs) || loadJs.includes("("))) return loadJs;
  if (isPlainObject(loadJs) && typeof loadJs.media === "string" && loadJs.media) return loadJs.media;
  throw errors.invalid_load_js(ownerOf(definition), loadJs, MOMENTS);
}
