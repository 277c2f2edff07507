// The scripts that belong to no component: the browser script, its stand-in for inlined scripts, and htmx.

import { errors } from "../errors/assets.ts";
import { BROWSER_PARTS, type ClientScriptName } from "../node/asset-types.ts";
import { contentHash } from "../node/hash.ts";
import * as disk from "../node/index.ts";
import type { AssetStore, Body } from "./store.ts";

export const BROWSER_SCRIPT = "hono-components";

export interface HashedFile<Content extends Body = Body> {
  body: Content;
  hash: string;
}

type ClientScript = HashedFile<string>;

const hashed = <Content extends Body>(body: Content): HashedFile<Content> => ({ body, hash: contentHash(body) });

// These are files of installed packages, the same for every registry.
const clientScripts = new Map<string, ClientScript>();
const htmxScripts = new Map<string, HashedFile>();

/** The browser script makes the URLs of its parts from its own, so they all share one hash. */
export const browserFiles: ReadonlyMap<string, ClientScriptName> = new Map<string, ClientScriptName>([
  [BROWSER_SCRIPT, "browser"],
  [`${BROWSER_SCRIPT}-stream`, "stream"],
  ...BROWSER_PARTS.map((part) => [`${BROWSER_SCRIPT}-${part}`, `parts/${part}`] as const),
]);

/** The browser script or one of its parts, by the name in its URL. */
export const browserFileOf = (id: string): ClientScriptName | undefined => browserFiles.get(id);

export function clientScript(name: ClientScriptName): ClientScript | Promise<ClientScript> {
  return clientScripts.get(name) ?? loadClientScript(name);
}

async function loadClientScript(name: ClientScriptName): Promise<ClientScript> {
  const family = [...browserFiles.values()];
  const body = await disk.clientScript(name);
  const script = family.includes(name) ? { body, hash: await disk.hashOfScripts(family) } : hashed(body);
  clientScripts.set(name, script);
  return script;
}

/** The script of the package `name`, if that is htmx under its own name or an alias. */
export function htmxScript(name: string): HashedFile | undefined {
  const file = htmxScripts.has(name) ? undefined : disk.findHtmx(name);
  if (file !== undefined) htmxScripts.set(name, hashed(disk.readBytes(file)));
  return htmxScripts.get(name);
}

export function htmxUrl(store: AssetStore, name: string): string {
  const script = htmxScript(name);
  if (!script) throw errors.htmx_not_installed(name);
  return `${store.baseUrl}htmx/${name}.${script.hash}.js`;
}
