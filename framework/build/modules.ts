// This package as a build bundles it: one JavaScript file for each source file, as tsc wrote it.
import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { isFile } from "../node/text.ts";
import { DIST } from "./survey/app-code.ts";

export const MODULES = join(DIST, "modules");

const STATIC_IMPORT = /(?<=^(?:import|export) .* from ")\.[^"]+/gm;

/** The module behind a specifier such as "hono-components/tailwind". */
export function entryPointOf(specifier: string, hasGallery = true): string | undefined {
  if (specifier === "hono-components/gallery" && !hasGallery) return join(MODULES, "gallery/closed.js");
  if (!/^hono-components(?:\/|$)/.test(specifier)) return undefined;
  const { exports } = JSON.parse(readFileSync(join(DIST, "../package.json"), "utf8"));
  const bundled: string = exports[specifier.replace("hono-components", ".")]?.default ?? "";
  return [join(MODULES, relative("dist", bundled))].find(isFile);
}

/** A module, and all that loads with it. */
export function reachedFrom(start: string): Set<string> {
  const reached = new Set([start]);
  for (const file of reached)
    for (const specifier of readFileSync(file, "utf8").match(STATIC_IMPORT) ?? [])
      reached.add(resolve(dirname(file), specifier));
  return reached;
}
