// Module hooks of the process that loads the app for a build. They run in a thread of their own.
import { readFileSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { isAppCode } from "./survey/app-code.ts";

const PLATFORM_MODULE = /^(?:cloudflare:|bun:|bun$|jsr:)/;
const TEXT = /\?raw$|\.(?:html|txt|sql)$/;
const FOR_BUNDLERS = /\?(?:url|inline)$|\.(?:css|svg|png|jpe?g|webp|gif|ico|woff2?|wasm|bin)$/;
const DECLARED = /(?<=\b(?:class|const|let|var)\s+)[\p{L}_$][\p{L}\p{N}_$]*/gu;

/** A module whose exports are the names that `importer` may want, and do nothing. */
function inertModule(importer: string | undefined): string {
  const code = importer?.startsWith("file:") ? readFileSync(new URL(importer), "utf8") : "";
  const lists = code.match(/\b(?:import|export)\b[^;{}"']*\{[^}]*\}/g) ?? [];
  const names = new Set(["default", ...(lists.join().match(/[a-z_$][\w$]*/gi) ?? [])]);
  return `const inert = globalThis.$hcInert; export { ${Array.from(names, (name) => `inert as ${name}`)} };`;
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (!PLATFORM_MODULE.test(specifier)) return next(specifier.replace(/^npm:(@?[^@]+)(?:@[^/]*)?/, "$1"), context);
  return { url: `data:text/javascript,${encodeURIComponent(inertModule(context.parentURL))}`, shortCircuit: true };
};

/** Has each of the app's modules show its top-level variables, since a class need not be exported to be rendered. */
export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith("file:")) return next(url, context);
  const file = fileURLToPath(url);
  if (TEXT.test(url) || FOR_BUNDLERS.test(url)) {
    const text = JSON.stringify(TEXT.test(url) ? readFileSync(file, "utf8") : "");
    return { format: "module", source: `export default ${text};`, shortCircuit: true };
  }
  const loaded = await next(url, context);
  if (!loaded.format?.startsWith("module") || !isAppCode(file)) return loaded;
  const code =
    typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source as Uint8Array);
  const names = JSON.stringify([...new Set(code.match(DECLARED))]);
  const shown = `globalThis.$hcShow(import.meta, ${names}, ($hcName) => ${"eval"}($hcName));`;
  return { ...loaded, source: shown + code.replace(/^#!.*/, "") };
};
