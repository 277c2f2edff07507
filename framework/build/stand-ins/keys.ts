// How the build and the built app name the same thing. A key holds nothing that minifying or moving the app would change.

import { formatterOf } from "../../compiler/parse/formatter.ts";
import type { Settings } from "../../component/base/settings.ts";
import { digest } from "../../component/recording/digest.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import type { Library } from "../../component/registry/library.ts";
import type { TemplateSource } from "../../errors/source.ts";
import type { AssetSource } from "../../node/asset-types.ts";
import type { Questions } from "../../node/questions.ts";
import type { LinkedCall } from "../../runtime/component/linked-call.ts";
import { builtinFilters } from "../../runtime/filters/index.ts";
import type { Template } from "../../runtime/render/template.ts";

/** The settings that change a template's code. */
const COMPILED_IN: readonly (keyof Settings)[] = ["contextBehavior", "strictVariables", "escaping", "trimTemplates"];

/** Gives a path's name in the tables. */
export type Namer = (path: string) => string;

const shortDigest = (...parts: unknown[]): string => digest(...parts).slice(0, 16);

const templateKeys = new WeakMap<TemplateSource, string>();

/** Templates with the same key have the same code, apart from their scope attributes and their links. */
export function templateKey(library: Library, source: TemplateSource): string {
  const { settings, filters, tags } = library;
  const formatter = formatterOf(library);
  const text = source.masked ?? source.text;
  const key =
    templateKeys.get(source) ??
    shortDigest(
      text,
      COMPILED_IN.map((name) => settings[name]),
      [settings.limits.nesting, settings.limits.templateSize, library.mergesClasses],
      settings.trimTemplates && Boolean(source.isComponent),
      [formatter.startTag("a"), formatter.endTag("a")],
      // Of the app's filters and tags, only those that this text may use in place of ours.
      [...filters.keys()].filter((name) => text.includes(name) && builtinFilters.has(name)).sort(),
      Array.from(text.matchAll(/\{%-?\s*([\w.:-]+)/g), ([, name = ""]) => tags.has(name)),
    );
  templateKeys.set(source, key);
  return key;
}

/** All that the linker assumed about the components that a template calls. */
export function linksKey(template: Template): string {
  const meanings = (template.links as LinkedCall[]).map(({ definition, library: caller }) => {
    const callee = (definition as ComponentDefinition | undefined)?.callee;
    if (!callee) return Boolean(definition);
    // The hints come from the class's code, which a build changes. No result depends on them.
    const { library, source, hints: _, declared, ...facts } = callee;
    return [templateKey(library as Library, source), declared && [...declared], facts, (library as object) === caller];
  });
  return meanings.length > 0 ? shortDigest(meanings) : "";
}

export const discoveryKey = ({ dirs }: Settings, nameOf: Namer): string => dirs.map(nameOf).join("\n");

const ofSource = ({ text, file, directory }: AssetSource, nameOf: Namer): unknown[] => [
  text,
  [file, directory].map((path) => path && nameOf(path)),
];

/** What each answer depends on. */
const SUBJECTS: { [Name in keyof Questions]: (given: Parameters<Questions[Name]>, nameOf: Namer) => unknown } = {
  findMedia: ([name, directory, { dirs, staticDirs }], nameOf) => [
    /^(?:[a-z]:)?[\\/]/i.test(name) ? nameOf(name) : name,
    [[directory ?? []].flat(), dirs, staticDirs].map((folders) => folders.map(nameOf)),
  ],
  hashOfScripts: ([names]) => names,
  bundleScript: ([source], nameOf) => ofSource(source, nameOf),
  buildMediaScript: ([source], nameOf) => ofSource(source, nameOf),
  bundleStyle: ([source, { scopeAttribute }], nameOf) => [ofSource(source, nameOf), Boolean(scopeAttribute)],
  optionalScript: ([name]) => name,
  // By the template's length, which stays the same when a build blanks its previews out.
  callerOf: ([, name, owner]) => [name, Object.getOwnPropertyDescriptor(owner, "template")?.value?.length],
};

export function questionKey(name: keyof Questions, parameters: unknown[], nameOf: Namer): string {
  return shortDigest(name, SUBJECTS[name](parameters as never, nameOf));
}

/** A copy of plain data in which `change` has been applied to the paths. */
export function withPaths<Value>(value: Value, change: Namer, isPath = false): Value {
  if (typeof value === "string") return (isPath ? change(value) : value) as Value;
  if (Array.isArray(value)) return value.map((item) => withPaths(item, change, isPath)) as Value;
  if (typeof value !== "object" || value === null) return value;
  const holdsPath = (key: string): boolean => ["file", "directory", "stem", "beside"].includes(key);
  const entries = Object.entries(value).map(([key, item]) => [key, withPaths(item, change, holdsPath(key))]);
  return Object.fromEntries(entries);
}
