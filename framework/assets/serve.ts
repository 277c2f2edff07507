// Answers everything under /components/cache/. A process that has rendered nothing builds what it is asked for.

import type { Context, Next } from "hono";
import type { RegistryState } from "../component/registry/state.ts";
import { HASH } from "../node/hash.ts";
import * as disk from "../node/index.ts";
import { componentAssetsOf } from "./component-assets.ts";
import { contentTypeOf } from "./content-types.ts";
import { browserFileOf, clientScript, htmxScript } from "./own-scripts.ts";
import { planOf, publishForExtensions } from "./plan.ts";
import { currentStaticFile, type StaticFile } from "./static-files.ts";
import { type AssetStore, type Body, CACHE_PATH, storeOf } from "./store.ts";

const HASHED_NAME = new RegExp(`^(.+?)\\.(${HASH})(\\.[^./]+)?$`, "s");

interface Found {
  hash: string;
  read(): Body;
}

/** The requests that some registry had an answer for. */
const answered = new WeakSet<Context>();

/** What this registry lacks, one that is mounted after it may have. No other route of the app can answer for them. */
export async function serveAsset(state: RegistryState, c: Context, next: Next): Promise<Response> {
  const response = await answer(state, c);
  if (response) {
    answered.add(c);
    return response;
  }
  await next();
  if (!answered.has(c) && c.res.status !== 404) {
    // Otherwise Hono would keep the headers of the answer that this replaces.
    c.res = undefined;
    c.res = await c.notFound();
  }
  return c.res;
}

async function answer(state: RegistryState, c: Context): Promise<Response | undefined> {
  const store = storeOf(state);
  const path = requestedPath(c);
  if (path === "declared") {
    const url = c.req.query("url") ?? "";
    const declared = await lookUp(store, () => store.declared.get(url) ?? store.declaredForRenders.get(url));
    return declared && c.body(null, 204, { "Cache-Control": "no-cache" });
  }
  const [, stem, hash, extension = ""] = HASHED_NAME.exec(path) ?? [];
  const kept = hash && disk.keptAsset(path);
  const found = kept
    ? { hash, read: () => kept }
    : await find(store, path, stem === undefined ? path : stem + extension, hash);
  if (!found) return undefined;

  const etag = `"${found.hash}"`;
  const headers = {
    "Content-Type": contentTypeOf(path),
    "Cache-Control": found.hash === hash ? "public, max-age=31536000, immutable" : "no-cache",
    ETag: etag,
    "X-Content-Type-Options": "nosniff",
  };
  if (c.req.header("If-None-Match")?.includes(etag)) return c.body(null, 304, headers);
  return c.body(found.read() as string | Uint8Array<ArrayBuffer>, 200, headers);
}

function requestedPath(c: Context): string {
  const { pathname } = new URL(c.req.url);
  try {
    return decodeURIComponent(pathname.slice(pathname.indexOf(CACHE_PATH) + CACHE_PATH.length));
  } catch {
    return "";
  }
}

/** `name` is `path` without its hash. */
async function find(store: AssetStore, path: string, name: string, hash?: string): Promise<Found | undefined> {
  const [, folder, inFolder = ""] = /^(static|files|htmx)\/(.+)/s.exec(name) ?? [];
  if (folder === "static") {
    // A file's own name can look as if it had one of our hashes.
    const file = findStatic(store, [path.slice("static/".length), inFolder], hash);
    return file && { hash: file.hash, read: () => disk.readBytes(file.file) };
  }
  if (folder === "files") {
    const body = hash && (await lookUp(store, () => store.published.get(path) ?? store.publishedForRenders.get(path)));
    return hash && body !== undefined ? { hash, read: () => body } : undefined;
  }
  const [, id, kind] = /^(.+)\.(js|css)$/s.exec(folder ? inFolder : name) ?? [];
  if (id === undefined) return undefined;
  const browserFile = browserFileOf(id);
  if (folder === "htmx" || browserFile) {
    const script = kind === "js" && (folder ? htmxScript(id) : browserFile && (await clientScript(browserFile)));
    return script ? { hash: script.hash, read: () => script.body } : undefined;
  }
  const definition = store.state.byClassId(id) ?? store.state.byClassId(id.replace(/\.\w+$/, ""));
  const own = definition && (await componentAssetsOf(store, definition))[kind as "js" | "css"];
  return own && { hash: own.hash, read: () => own.text };
}

/** An included registry can have a file of the same name as the app's. The hash tells them apart. */
function findStatic(store: AssetStore, names: string[], hash: string | undefined): StaticFile | undefined {
  const files = [...store.state.libraries()].flatMap((library) =>
    names.flatMap((name) => currentStaticFile(store, library, name) ?? []),
  );
  return files.find((file) => file.hash === hash) ?? files[0];
}

/** A shared file's URL names no component, so a miss builds them all, once. One that fails is left to its render. */
async function lookUp<Value>(store: AssetStore, get: () => Value | undefined): Promise<Value | undefined> {
  if (get() !== undefined) return get();
  const { state } = store;
  if (store.everything?.version !== state.version || store.settings.dev || !disk.sharesWork) {
    const groups = [[], ...state.definitions().map((definition) => [definition])];
    store.everything = {
      version: state.version,
      done: Promise.allSettled([publishForExtensions(state), ...groups.map(async (group) => planOf(store, group))]),
    };
  }
  await store.everything.done;
  return get();
}
