// The scripts that belong to no component: the browser script, its stand-in for inlined scripts, and htmx.

import { errors } from "../errors/assets.ts";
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

export function clientScript(name: "browser" | "inline" | "reload"): ClientScript | Promise<ClientScript> {
  return (
    clientScripts.get(name) ??
    disk.clientScript(name).then((text) => {
      const script = hashed(text);
      clientScripts.set(name, script);
      return script;
    })
  );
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
