// Finds a component's template, CSS and script: inline, in a named file, or in a file beside it.

import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { errors } from "../../errors/component.ts";
import { kindOf } from "../../errors/error.ts";
import type { TemplateSource } from "../../errors/source.ts";
import * as disk from "../../node/index.ts";
import { lineageOf } from "../base/component.ts";
import type { ComponentClass } from "../base/types.ts";
import type { ComponentDefinition } from "./definition.ts";
import type { Library } from "./library.ts";
import { origins } from "./origins.ts";

export type SourceKind = "template" | "css" | "js";

export interface Source {
  readonly text: string;
  /** The file that holds just this text. Undefined for inline text. */
  readonly file: string | undefined;
  /** Where its relative imports start. */
  readonly directory: string | undefined;
  /** The part after `#` in a `templateFile`. */
  readonly partial?: string | undefined;
}

const BESIDE: Readonly<Record<SourceKind, readonly string[]>> = {
  template: [".html"],
  css: [".css"],
  js: [".client.ts", ".client.js"],
};

/** The source of the nearest class that has one. Null if that class switches it off. */
export function findSource(definition: ComponentDefinition, kind: SourceKind): Source | null | undefined {
  const fileKey = `${kind}File` as const;
  for (const owner of lineageOf(definition.componentClass)) {
    // Read through the class being rendered, so that a static getter sees it as `this`.
    const own = (key: string): unknown =>
      Object.hasOwn(owner, key) ? Reflect.get(owner, key, definition.componentClass) : undefined;
    const [text, file] = [own(kind), own(fileKey)];
    const isSet = (value: unknown): boolean => value !== undefined && value !== null;
    if (isSet(text) && isSet(file))
      throw errors.invalid_component(definition.name, `has both ${kind} and ${fileKey}. Keep one`);
    if (isSet(file)) return namedFile(definition, owner, kind, file);
    if (typeof text === "string" || text instanceof String)
      return { text: String(text), file: undefined, directory: definition.directoryOf(owner) };
    if (isSet(text))
      throw errors.invalid_component(definition.name, `has ${kindOf(text)} as its ${kind}, where a string belongs`);
    if (text === null || file === null) return null;
    const beside = fileBeside(definition, owner, kind);
    if (beside) return beside;
  }
  return undefined;
}

/** Whether a named template is a registered component's, or a file that discovery would take for one. */
export function isComponentTemplate({ state, settings }: Library, { name, text, file }: TemplateSource): boolean {
  const isDiscoverable =
    !/(?:^|\/)_/.test(name) && file !== undefined && file === disk.findTemplate(name, [], settings.dirs);
  const holds = (definition: ComponentDefinition): boolean => {
    try {
      return findSource(definition, "template")?.text === text;
    } catch {
      // A component that does not load fails only its own renders.
      return false;
    }
  };
  return isDiscoverable || state.definitions().some(holds);
}

/** A file that has gone since discovery is an error, so that its absence is not kept. In dev, edits are followed instead. */
function fileBeside(definition: ComponentDefinition, owner: ComponentClass, kind: SourceKind): Source | undefined {
  const { stem, beside, isTemplateOnly } = origins.get(owner) ?? {};
  const files = stem === undefined ? [] : BESIDE[kind].map((ending) => stem + ending);
  const found = firstFile(definition, files);
  const isNeeded = !definition.state.settings.dev || (isTemplateOnly && kind === "template");
  const gone = !found && isNeeded && files.find((file) => beside?.includes(file));
  if (gone) throw errors.invalid_component(definition.name, `has its ${kind} in ${gone}, which no longer exists`);
  return found;
}

function namedFile(definition: ComponentDefinition, owner: ComponentClass, kind: SourceKind, written: unknown): Source {
  const isUrl = written instanceof URL || String(written).startsWith("file:");
  const [name = "", partial] = kind === "template" ? String(written).split("#") : [String(written)];
  const { dirs, templateDirs, staticDirs, templates } = definition.library.settings;
  if (kind === "template" && Object.hasOwn(templates, name))
    return { text: templates[name] as string, file: undefined, directory: undefined, partial };
  const folders = [definition.directoryOf(owner) ?? [], dirs, kind === "template" ? templateDirs : staticDirs].flat();
  const found = firstFile(
    definition,
    isUrl ? [fileURLToPath(name)] : [...folders, "."].map((folder) => resolve(folder, name)),
  );
  if (!found) throw errors.file_not_found(definition.name, `${kind}File`, name, folders);
  return { ...found, partial };
}

function firstFile({ state }: ComponentDefinition, files: readonly string[]): Source | undefined {
  for (const file of files) {
    const text = state.read(file);
    if (text !== undefined) return { text, file, directory: dirname(file) };
  }
  return undefined;
}
