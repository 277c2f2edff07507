// The hot reload script. It is built apart from the browser script, and a page gets it only in dev.
import type { ReloadMessage } from "../dev/protocol.ts";
import { listen } from "./reload/connection.ts";
import { refetch, unhashedFiles } from "./reload/http-cache.ts";
import { showError } from "./reload/overlay.ts";
import { refreshStyles } from "./reload/styles.ts";

const RUNNING = Symbol.for("hono-components.reload");
const LAST_RELOAD = "hc-reloaded";

const tag = document.currentScript as HTMLScriptElement;
const cacheUrl = new URL("..", tag.src).href;

function withStorage(use: (storage: Storage) => unknown): unknown {
  try {
    return use(sessionStorage);
  } catch {
    // A sandboxed page has no storage.
    return undefined;
  }
}

// A page from a cache keeps its old time, and would otherwise reload for ever.
const reloadedFor = Number(withStorage((storage) => storage.getItem(`${LAST_RELOAD} ${location.href}`)));
let loadedAt = Math.max(Number(tag.dataset.hcSince), reloadedFor || 0);
let styledAt = loadedAt;

async function reload(editedAt: number): Promise<void> {
  loadedAt = styledAt = editedAt;
  withStorage((storage) => storage.setItem(`${LAST_RELOAD} ${location.href}`, String(editedAt)));
  await refetch(unhashedFiles(cacheUrl));
  location.reload();
}

async function handle(message: ReloadMessage): Promise<void> {
  if ("error" in message) return showError(message.error);
  const latest = Math.max(message.page, message.styles);
  if (message.page <= loadedAt && message.styles <= styledAt) return;
  // htmx 2 would bring pages from before the edit back.
  withStorage((storage) => storage.removeItem("htmx-history-cache"));
  // The server's error page may be about any file, and the gallery shows files.
  if (message.page > loadedAt || document.querySelector(".hc-error, .hc-gallery")) return reload(latest);
  styledAt = message.styles;
  const { errors, isIncomplete } = await refreshStyles(cacheUrl, tag.nonce ?? "");
  if (isIncomplete) return reload(latest);
  showError([...new Set(errors)].join("\n\n"));
}

// A boosted link can bring the tag again.
if (!(RUNNING in window)) {
  Object.assign(window, { [RUNNING]: true });
  let turn = Promise.resolve();
  listen(cacheUrl, (message) => {
    turn = turn.then(() => handle(message)).catch((error) => console.error("hono-components: hot reload:", error));
  });
}
