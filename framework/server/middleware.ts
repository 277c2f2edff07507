import type { Context, MiddlewareHandler, Next } from "hono";
import { HtmlEscapedCallbackPhase, resolveCallback } from "hono/utils/html";
import type { ComponentRegistry } from "../api/classes.ts";
import { registry as defaultRegistry } from "../api/classes.ts";
import { placeDependencies } from "../assets/placement.ts";
import { bindRegistry, isPlaced, markPlaced, registryOf, withRequest } from "../component/registry/request.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { stateOf } from "../component/registry/state.ts";
import { prepareReload } from "../dev/hot-reload.ts";
import { markAimedError } from "../http/error-swaps.ts";
import { sentByHtmx } from "../http/htmx-request.ts";
import type { Answer } from "../http/response.ts";
import { showDevError } from "./dev-error.ts";
import { serveNext } from "./shortcut.ts";

type Html = (content: string | Promise<string>, ...init: unknown[]) => Answer;

/**
 * Gives the HTML that the app sends the JS and CSS of its components, and lets components see the request.
 * In dev it shows errors in the browser. Other responses pass untouched.
 *
 * @example
 * app.use(componentMiddleware());
 */
export function componentMiddleware(registry: ComponentRegistry = defaultRegistry): MiddlewareHandler {
  const state = stateOf(registry);
  // Not async: on Node 20 each promise is costly while a request is ambient.
  return function components(c: Context, next: Next): Response | Promise<void> {
    bindRegistry(c, registry);
    wrapHtml(c);
    const handled = state.settings.dev
      ? handleInDev(c, state, next)
      : withRequest(c, () => serveNext(c, components, next));
    if (!(handled instanceof Promise)) return handled;
    return handled.then(() => (c.finalized ? afterAnswer(c, state) : undefined));
  } as MiddlewareHandler;
}

function afterAnswer(c: Context, state: RegistryState): Promise<void> | undefined {
  if (!isPlaced(c) && isOpenHtml(c.res)) return placeInStream(c).then(() => afterAnswer(c, state));
  return c.res.status >= 400 ? afterError(c, state) : undefined;
}

/** Whether it is HTML that may be a stream of Hono's JSX: no header depends on its bytes. */
function isOpenHtml(response: Response): boolean {
  const { headers } = response;
  return (
    /^text\/html\b/i.test(headers.get("Content-Type") ?? "") &&
    /^(?:identity)?$/i.test(headers.get("Content-Encoding") ?? "") &&
    !["Content-Length", "Content-Range", "ETag"].some((name) => headers.has(name)) &&
    response.body?.locked === false
  );
}

async function placeInStream(c: Context): Promise<void> {
  markPlaced(c);
  const { withAssets } = await import("../stream/foreign.ts");
  const { res } = c;
  const options = { state: stateOf(registryOf(c) ?? defaultRegistry), request: c, isResponse: true };
  c.res = undefined;
  c.res = new Response(res.body?.pipeThrough(withAssets(options, sentByHtmx(c))), res);
}

function afterError(c: Context, state: RegistryState): Promise<void> | undefined {
  markAimedError(c);
  return state.settings.dev && c.error && c.res.status >= 500 ? showDevError(c, state, c.error) : undefined;
}

/** A new component that cannot be loaded fails the request, as a handler's error would. */
async function handleInDev(c: Context, state: RegistryState, next: Next): Promise<void> {
  try {
    await prepareReload(state, c);
  } catch (error) {
    console.error(error);
    c.error = error as Error;
    c.res = c.text("Internal Server Error", 500);
    return;
  }
  await withRequest(c, next);
}

/** Changes the text before a Response exists. Reading one back would buffer streams and lose the server's fast path. */
function wrapHtml(c: Context): void {
  const send = c.html as Html;
  const html: Html = (content, ...init) => {
    if (typeof content === "object" && content !== null) {
      const resolved = resolveCallback(content, HtmlEscapedCallbackPhase.Stringify, false, {});
      return resolved.then((text) => html(String(text), ...init));
    }
    if (typeof content !== "string") return send(content, ...init);
    const answer = (placed: string): Response => {
      markPlaced(c);
      const response = send(placed, ...init) as Response;
      if (placed !== content) response.headers.delete("Content-Length");
      return response;
    };
    // A later middleware or route may have tied the request to another registry.
    const state = stateOf(registryOf(c) ?? defaultRegistry);
    const placed = placeDependencies(content, [], { state, request: c, isResponse: true });
    return typeof placed === "string" ? answer(placed) : placed.then(answer);
  };
  // A field in Hono 4, and a getter in Hono 5.
  if (Object.hasOwn(c, "html")) (c as { html: unknown }).html = html;
  else Object.defineProperty(c, "html", { value: html, configurable: true, writable: true });
}
