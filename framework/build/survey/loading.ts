// Decides which of the app's modules a build must run, and runs them.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { ComponentRegistry } from "../../api/classes.ts";
import { autodiscover } from "../../discovery/discover.ts";
import { importModule } from "../../discovery/import-module.ts";
import { causedBy } from "../../errors/error.ts";
import { errors } from "../../errors/files.ts";
import { pathInside } from "../../node/asset-lookup.ts";
import { loadEsbuild } from "../../node/bundle-esbuild.ts";
import { readAppCode } from "./app-code.ts";
import type { Notes } from "./notes.ts";

export interface Config {
  readonly registry: ComponentRegistry;
  readonly configFile: string | undefined;
}

const COMPONENT_CLASS = String.raw`\bclass\b[^{\n]*\bextends\s+Component\b`;
const REGISTRY_CALL = String.raw`\bnew ComponentRegistry\b|[rR]egistry\s*\.\s*(?:configure|include|filter|tag)\(|\bregister\(\s*["'\x60]|[rR]egistry\s*\.\s*register\(`;
const SOURCES = String.raw`\bstatic\s+(?:\w+\s+)*(?:(?:template|css|js)(?:File)?|Media)\b`;
const DECLARES = new RegExp([COMPONENT_CLASS, REGISTRY_CALL, SOURCES].join("|"));
const DECLARES_IN_FUNCTION = new RegExp(String.raw`^[ \t]+(?![ \t*/]).*(?:${COMPONENT_CLASS}|${REGISTRY_CALL})`, "m");
const DECLARES_IN_ARROW = new RegExp(`=>.*(?:${COMPONENT_CLASS}|${REGISTRY_CALL})`);

/** Whether a module may bring templates that no build can see: made as it runs, or by a class that a function makes. */
export async function makesTemplates(file: string, written: string): Promise<boolean> {
  // As esbuild prints it, it has no comments or types, and only what is nested is indented.
  const loader = /\.[cm]?ts$/.test(file) ? "ts" : "tsx";
  const printing = (await loadEsbuild()).transform(written, { loader, jsx: "preserve", legalComments: "none" });
  const { code } = await printing.catch(() => ({ code: written }));
  return [/\b(?:renderString|getTemplate)\b/, DECLARES_IN_FUNCTION, DECLARES_IN_ARROW].some((sign) => sign.test(code));
}

/** How long a module may wait at its top level, as for a server that never starts here. */
const PATIENCE = 30_000;

async function run(file: string): Promise<unknown[]> {
  const loading = importModule(file).catch((error: unknown) => {
    throw causedBy(errors.import_failed(file, error), error);
  });
  const done = new AbortController();
  const { signal } = done;
  const stuck = [once(process, "beforeExit", { signal }), sleep(PATIENCE, [], { signal, ref: false })];
  return Object.values(await Promise.race([loading, ...stuck]).finally(() => done.abort()));
}

/**
 * Runs the modules that declare components or change a registry, and discovers the components. An app that keeps all
 * that in its config file and its component folders has no other module run. It gives what those modules export.
 */
export async function loadApp(
  entries: readonly string[],
  { registry, configFile }: Config,
  notes: Notes,
): Promise<unknown[]> {
  const configured = await readAppCode([configFile ?? []].flat());
  const others = [...(await readAppCode(entries))].filter(([file]) => !configured.has(file));
  const dirs = configFile ? registry.settings.dirs : ["components"];
  const isComponent = (file: string): boolean => dirs.some((folder) => pathInside(resolve(folder), file) !== undefined);
  // Without a config file, only the call shows which registry discovers.
  const discovers = configFile ? /\bautodiscover\((?!\)|registry\))/ : /\bautodiscover\((?!\))/;
  const files = others.filter(([, code]) => DECLARES.test(code) || discovers.test(code)).map(([file]) => file);
  const needsEntry = others.some(([file, code]) => !isComponent(file) && DECLARES_IN_FUNCTION.test(code));
  const exported: unknown[] = [];
  for (const file of needsEntry ? [...files, ...entries] : files) exported.push(...(await run(file)));

  const asks = others.some(([, code]) => code.includes("autodiscover()"));
  const isWanted = configFile !== undefined || asks || notes.states.length === 0;
  if (isWanted && registry.settings.dirs.some((folder) => existsSync(folder))) await autodiscover(registry);
  return exported;
}
