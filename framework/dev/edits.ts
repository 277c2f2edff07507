// Tells from a changed file what an open page must do about it.

import { resolve, sep } from "node:path";
import { foldersOf } from "../assets/static-files.ts";
import { storeOf } from "../assets/store.ts";
import { findAssetBlocks } from "../component/registry/asset-blocks.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { RegistryState } from "../component/registry/state.ts";
import * as disk from "../node/index.ts";
import type { FileChange } from "../node/watch.ts";
import type { EditTimes } from "./protocol.ts";

const TEMPLATE = /\.html?$/i;
const STYLE = /\.css$/i;
const CATALOGUE = /\.po$/i;
const CLIENT_SCRIPT = /\.client\.[jt]s$/;
const CODE = /\.(?:[cm]?[jt]sx?|json)$/i;
const TEST = /\.(?:test|spec|stories|d)\.\w+$/;
/** What editors leave beside a file, and what a running app writes. */
const LITTER = /(?:~|#|___|[\\/]\d+|\.(?:sw\w|te?mp|bak|log|db|sqlite3?)(?:-\w+|\.[\d.]+)?)$/i;

/** Whether the server may have imported the file too, and so be about to restart. */
export const mayBeServerCode = (file: string): boolean => CODE.test(file) && !CLIENT_SCRIPT.test(file);

export class Edits {
  readonly #state: RegistryState;
  /** The files that the registry has read as sources. Its own list is emptied at each change, so this one is kept. */
  readonly #sources = new Set<string>();
  /** Each of those without its CSS rules. If an edit leaves that the same, the page needs only new styles. */
  readonly #withoutRules = new Map<string, string | undefined>();

  constructor(state: RegistryState) {
    this.#state = state;
  }

  folders(
    kinds: readonly ("dirs" | "templateDirs" | "staticDirs")[] = ["dirs", "templateDirs", "staticDirs"],
  ): string[] {
    const folders = [...this.#state.libraries()].flatMap((library) =>
      kinds.flatMap((kind) => foldersOf(library)[kind]),
    );
    return [...new Set(folders.map((folder) => resolve(folder)))];
  }

  /** The files that have been rendered or built, wherever they are. */
  usedFiles(): string[] {
    for (const file of this.#state.filesRead()) {
      this.#sources.add(file);
      if (!this.#withoutRules.has(file)) this.#withoutRules.set(file, withoutStyleRules(file));
    }
    return [...this.#sources, ...storeOf(this.#state).inputs];
  }

  /** Whether the change needs a reload of the page, or only of its styles. Undefined if no page depends on the file. */
  effectOf({ file, isNew }: FileChange): keyof EditTimes | undefined {
    const isIn = (kind: "staticDirs" | "templateDirs"): boolean =>
      this.folders([kind]).some((folder) => file.startsWith(folder + sep));
    if (this.#sources.has(file)) return this.#isOnlyRestyled(file) ? "styles" : "page";
    if (CATALOGUE.test(file)) return "page";
    if (STYLE.test(file)) return "styles";
    if (storeOf(this.#state).inputs.has(file)) return "page";
    if (LITTER.test(file) || TEST.test(file)) return undefined;
    // A new static file may be an upload, which must not reload the page that sent it.
    if (isIn("staticDirs")) return isNew ? "styles" : "page";
    // Edited server code shows only after a restart, which reloads by itself.
    return TEMPLATE.test(file) || isIn("templateDirs") || (isNew && CODE.test(file)) ? "page" : undefined;
  }

  #isOnlyRestyled(file: string): boolean {
    const [before, after] = [this.#withoutRules.get(file), withoutStyleRules(file)];
    this.#withoutRules.set(file, after);
    if (before === undefined || before !== after) return false;
    // A stylesheet can also be included in a template, as text.
    return !STYLE.test(file) || this.#state.definitions().some((definition) => styleFileOf(definition) === file);
  }
}

function styleFileOf(definition: ComponentDefinition): string | undefined {
  try {
    return definition.source("css")?.file;
  } catch {
    // A broken component is reported where it is rendered.
    return undefined;
  }
}

/** A text that changes when anything in the file does, except its CSS rules. Undefined for a file without rules. */
function withoutStyleRules(file: string): string | undefined {
  if (!STYLE.test(file) && !TEMPLATE.test(file)) return undefined;
  let text: string;
  try {
    text = disk.readText(file) ?? "";
  } catch {
    // The next render reports a file that cannot be read.
    return undefined;
  }
  if (STYLE.test(file)) return text.trim() ? "rules" : undefined;
  const blocks = findAssetBlocks(text);
  if (!blocks?.css?.trim()) return undefined;
  return JSON.stringify([blocks.masked.replace(/\{# *#\}/g, ""), blocks.js?.trim(), blocks.scoped]);
}
