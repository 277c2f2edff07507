// Stands in for node/index.ts.
import type { AssetFolders, ClientScriptName } from "../../node/asset-types.ts";
import type { Questions } from "../../node/questions.ts";
import { errors, leftOut } from "./errors.ts";
import { questionKey, withPaths } from "./keys.ts";
import { entryOf, nameOf } from "./names.ts";
import { pathOf } from "./root.ts";
import { answers, type BuiltStyle, files, kept, type Packed } from "./tables.ts";

export { sharesWork } from "./tables.ts";

const unpack = (body: Packed): Uint8Array =>
  typeof body === "string" ? Buffer.from(body) : Buffer.from(body.base64, "base64");

export const absolute = (path: string): string => pathOf(nameOf(path));

export const realPath = (path: string): string => pathOf(entryOf(files.links, nameOf(path)) ?? nameOf(path));

export const stamp = (): string => "";

export const readText = (file: string): string | undefined => entryOf(files.texts, nameOf(file));

export const readBytes = (file: string): Uint8Array => unpack(files.bytes[nameOf(file)] as Packed);

export function keptAsset(path: string): Uint8Array | undefined {
  const body = entryOf(kept, path);
  return body === undefined ? undefined : unpack(body);
}

type Listing = Record<string, readonly string[]>;

const namesIn = (listing: Listing, folders: readonly string[]): string[] =>
  folders.flatMap((folder) => entryOf(listing, nameOf(folder)) ?? []);

function findIn(listing: Listing, folders: readonly string[], name: string): string | undefined {
  const holder = folders.map(nameOf).find((folder) => entryOf(listing, folder)?.includes(name));
  return holder && pathOf(`${holder}/${name}`);
}

export const listTemplates = (folders: readonly string[]): string[] => namesIn(files.templates, folders);

export const findTemplate = (name: string, templateDirs: readonly string[], dirs: readonly string[]) =>
  findIn(files.templates, [...templateDirs, ...dirs], name);

export const listStatic = ({ staticDirs }: AssetFolders): string[] => namesIn(files.statics, staticDirs);

export const findStatic = (name: string, { staticDirs }: AssetFolders) => findIn(files.statics, staticDirs, name);

export const listCatalogues = (folder: string) => withPaths(entryOf(files.locales, nameOf(folder)) ?? [], pathOf);

export const readCatalogue = (file: string) => files.catalogues[nameOf(file)];

export const explainStatic = (): undefined => undefined;

export function findHtmx(name: string): string | undefined {
  const file = entryOf(files.htmx, name);
  return file && pathOf(file);
}

export const clientScript = async (name: ClientScriptName): Promise<string> =>
  files.clientScripts[name] ?? leftOut(`the browser script "${name}"`)();

function repeat<Answer>(question: keyof Questions, parameters: unknown[], what: string): Answer {
  const [answer] = answers[questionKey(question, parameters, nameOf)] ?? [];
  if (answer === undefined) throw errors.not_built(what);
  return withPaths(answer as Answer, pathOf);
}

export const hashOfScripts: Questions["hashOfScripts"] = async (...given) =>
  repeat("hashOfScripts", given, "the browser script");

export const findMedia: Questions["findMedia"] = (...given) =>
  repeat("findMedia", given, `"${given[0]}", which ${given[3]} names`);

export const optionalScript: Questions["optionalScript"] = async (...given) =>
  repeat("optionalScript", given, `the browser script "${given[0]}"`);

export const bundleScript: Questions["bundleScript"] = async (...given) =>
  repeat("bundleScript", given, given[1].owner);

export const buildMediaScript: Questions["buildMediaScript"] = async (...given) =>
  repeat("buildMediaScript", given, given[1].owner);

export const bundleStyle: Questions["bundleStyle"] = async (source, options) => {
  const { text, scopeAttribute, published } = repeat<BuiltStyle>("bundleStyle", [source, options], options.owner);
  // Components may share a stylesheet, as a subclass does, and each has an attribute of its own.
  const scoped = scopeAttribute ? text.replaceAll(scopeAttribute, options.scopeAttribute as string) : text;
  // `basePath` may differ from the build's.
  return published.reduce((css, [name, body, url]) => css.split(url).join(options.publish(name, unpack(body))), scoped);
};

const registrations = new Map<string, number>();

/** Two registries may each have a component of one name. They come in the same order as in the build. */
export const callerOf: Questions["callerOf"] = (...given) => {
  const key = questionKey("callerOf", given, nameOf);
  const [callers = [], count] = [answers[key], registrations.get(key) ?? 0];
  registrations.set(key, count + 1);
  const caller = callers[count] ?? callers.at(-1);
  return typeof caller === "string" ? pathOf(caller) : undefined;
};
