// Imports an app's TypeScript from a process that may have been started by plain `node`.
import { readFileSync } from "node:fs";
import module from "node:module";
import { pathToFileURL } from "node:url";

interface Resolved {
  readonly url: string;
}

type Resolve = (specifier: string, context: { readonly conditions: Iterable<string> }) => Resolved;
type ResolveHook = (...parameters: [...Parameters<Resolve>, next: Resolve]) => Resolved;

const NEEDS_LOADER = /\.(?:m?ts|[jt]sx)$/;
const OWN_TYPESCRIPT = /^file:(?!.*\/node_modules\/).*\.(?:ts|[jt]sx)(?:\?|$)/;
const OWN_JAVASCRIPT = /^file:(?!.*\/node_modules\/).*\.js(?:\?|$)/;
const MODULE_SYNTAX = /^(?:import\s*["{*]|import\s+[\w$']|export\s*[{*]|export\s+\w)/m;
/** `asModule` for the Nodes that run hooks in another thread. It is text, so that it survives bundling. */
const THREADED_HOOK = `import { readFileSync } from "node:fs";
export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  const isModule = ${OWN_TYPESCRIPT}.test(found.url) ||
    (${OWN_JAVASCRIPT}.test(found.url) && ${MODULE_SYNTAX}.test(readFileSync(new URL(found.url), "utf8")));
  return isModule ? { ...found, format: "module" } : found;
}`;

let loader: Promise<void> | undefined;

/**
 * Imports a module of the user's. For TypeScript, a process that has no loader gets tsx, and keeps it. That must come
 * first, since Node remembers an import that failed. Node's own type stripping lacks JSX, enums and bare paths.
 */
export async function importModule(file: string): Promise<Record<string, unknown>> {
  if (NEEDS_LOADER.test(file)) loader ??= addLoader();
  await loader;
  return import(/* @vite-ignore */ pathToFileURL(file).href);
}

/** tsx, Vite and Bun all find a module without its extension, and Node does not. */
async function hasLoader(): Promise<boolean> {
  if (process.versions.deno) return true;
  // Any module of ours would do. This one is a file of its own in the package too, and does nothing as it loads.
  const probe = new URL("../cli/dev-report", import.meta.url).href;
  return import(/* @vite-ignore */ probe).then(
    () => true,
    () => false,
  );
}

async function addLoader(): Promise<void> {
  if (await hasLoader()) return;
  (await import("tsx/esm/api")).register();
  const { registerHooks } = module as { registerHooks?(hooks: { resolve: ResolveHook }): unknown };
  if (registerHooks) registerHooks({ resolve: asModule });
  else module.register(`data:text/javascript,${encodeURIComponent(THREADED_HOOK)}`);
}

/** Without "type": "module", tsx would make CommonJS of the user's code, which then gets its own copy of this package. */
const asModule: ResolveHook = (specifier, context, next) => {
  const found = next(specifier, context);
  if (![...context.conditions].includes("import")) return found;
  const isModule =
    OWN_TYPESCRIPT.test(found.url) ||
    (OWN_JAVASCRIPT.test(found.url) && MODULE_SYNTAX.test(readFileSync(new URL(found.url), "utf8")));
  return isModule ? { ...found, format: "module" } : found;
};
