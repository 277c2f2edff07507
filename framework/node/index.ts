// All that a running app asks of the disk and of esbuild. A built app has build/stand-ins/disk.ts in its place.
import * as lookup from "./asset-lookup.ts";
import * as client from "./bundle-client.ts";
import { answered } from "./questions.ts";
import * as sources from "./source-files.ts";

export { readFileSync as readBytes } from "node:fs";
export { resolve as absolute } from "node:path";
export { explainStatic, findHtmx, findStatic, listStatic } from "./asset-lookup.ts";
export { clientScript } from "./bundle-client.ts";
export { listCatalogues, readCatalogue } from "./catalogues.ts";
export { findTemplate, listTemplates } from "./source-files.ts";
export { readText, realPath, stamp } from "./text.ts";

/** Whether one request may wait for work that another has started. */
export const sharesWork: boolean = true;

/** An asset that a build has put by, such as an earlier release's, by its path under `/components/cache/`. */
export const keptAsset = (_path: string): Uint8Array | undefined => undefined;

export const callerOf = answered("callerOf", sources.callerOf);

export const optionalScript = answered("optionalScript", client.clientScript);

export const hashOfScripts = answered("hashOfScripts", client.hashOfScripts);

export const findMedia = answered("findMedia", lookup.findMedia);

export const bundleScript = answered("bundleScript", async (source, options) =>
  (await import("./bundle-script.ts")).bundleScript(source, options),
);

export const buildMediaScript = answered("buildMediaScript", async (source, options) =>
  (await import("./bundle-script.ts")).buildMediaScript(source, options),
);

export const bundleStyle = answered("bundleStyle", async (source, options) =>
  (await import("./bundle-style.ts")).bundleStyle(source, options),
);
