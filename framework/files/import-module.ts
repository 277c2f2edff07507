import module from "node:module";
import { pathToFileURL } from "node:url";

interface Resolved {
  readonly url: string;
}

type Resolve = (specifier: string, context: { readonly conditions: Iterable<string> }) => Resolved;
type ResolveHook = (...parameters: [...Parameters<Resolve>, next: Resolve]) => Resolved;

const NEEDS_LOADER = /\.(?:m?ts|[jt]sx)$/;
const OWN_TYPESCRIPT = /^file:(?!.*\/node_modules\/).*\.(?:ts|[jt]sx)(?:\?|$)/;
/** `asModule` for the Nodes that run hooks in another thread. */
const THREADED_HOOK = `export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  return ${OWN_TYPESCRIPT}.test(found.url) ? { ...found, format: "module" } : found;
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
  if ("Deno" in globalThis) return true;
  const probe = new URL("../errors/suggest", import.meta.url).href;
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
  const isImported = [...context.conditions].includes("import");
  return isImported && OWN_TYPESCRIPT.test(found.url) ? { ...found, format: "module" } : found;
};
