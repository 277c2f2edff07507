// All that a running app asks of the disk and of esbuild.
export { readFileSync as readBytes } from "node:fs";
export { explainStatic, findHtmx, findMedia, findStatic, listStatic } from "./asset-lookup.ts";
export { clientScript } from "./bundle-client.ts";
export { buildMediaScript, bundleScript } from "./bundle-script.ts";
export { bundleStyle } from "./bundle-style.ts";
export { callerOf, findTemplate, listTemplates } from "./source-files.ts";
export { readText, realPath, stamp } from "./text.ts";
