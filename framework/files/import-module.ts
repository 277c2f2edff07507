import { pathToFileURL } from "node:url";

let loader: Promise<void> | undefined;

/** Imports a module of the user's. Where Node cannot read its TypeScript, tsx is brought in for the rest of the process. */
export async function importModule(file: string): Promise<Record<string, unknown>> {
  const url = pathToFileURL(file).href;
  try {
    return await import(url);
  } catch (error) {
    if ((error as { code?: unknown } | null)?.code !== "ERR_UNKNOWN_FILE_EXTENSION") throw error;
    loader ??= import("tsx/esm/api").then(({ register }) => void register());
    await loader;
    return import(url);
  }
}
