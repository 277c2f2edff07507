import type { Context } from "hono";
import { errors } from "../errors/http.ts";
import { unicodePattern } from "../html/unicode-pattern.ts";
import { HtmxRequest, sentByHtmx4, WHOLE_PAGE } from "./htmx-request.ts";
import { headerJson, headerSelector, headerUrl } from "./input/encoding.ts";

type SwapStyle =
  | "innerHTML"
  | "outerHTML"
  | "textContent"
  | "beforebegin"
  | "afterbegin"
  | "beforeend"
  | "afterend"
  | "delete"
  | "none";

/** A value of `hx-swap`: a style, perhaps with modifiers. */
export type Swap = SwapStyle | (string & Record<never, never>);

/** How `htmx(c).location` fetches and swaps its URL. */
export interface HtmxLocationOptions {
  target?: string;
  swap?: Swap;
  select?: string;
  source?: string;
  values?: Record<string, unknown>;
  headers?: Record<string, string>;
  /** The URL to put in the history instead, or `false` for none. */
  push?: string | false;
}

/** Tells the browser script that an error response is meant to be swapped in. */
export const SWAP_ERROR_HEADER = "HC-Swap";

const LATE_TRIGGERS = { swap: "HX-Trigger-After-Swap", settle: "HX-Trigger-After-Settle" };

/** The request's htmx facts and the response's htmx headers, alike under htmx 2 and 4. */
export class Htmx extends HtmxRequest {
  readonly #c: Context;

  /** @internal The headers that were set for an answer that a later error replaced. */
  readonly steering = new Map<string, string>();

  /** @internal */
  constructor(c: Context) {
    super(c);
    this.#c = c;
  }

  /** Fires an event in the browser. Events add up; of two with one name, the later detail counts. */
  trigger(name: string, detail?: unknown, options?: { after?: "swap" | "settle" }): this {
    checkDetail(name, detail);
    // htmx 4 has one header, which fires after the swap.
    const header = options?.after && !sentByHtmx4(this.#c) ? LATE_TRIGGERS[options.after] : "HX-Trigger";
    // Reading `c.res` would make Hono copy the final response.
    const events = parseEvents(this.#c.newResponse(null).headers.get(header));
    // Left bare, these two would reach listeners in a different form under each htmx.
    events.set(name, detail === null || Array.isArray(detail) ? { value: detail } : detail);
    this.#c.header(header, formatEvents(events));
    return this;
  }

  /** Sends the whole page to `url`: with `HX-Redirect` under htmx, else with a 303. */
  redirect(url: string | URL): Response {
    return this.#navigate(url, "HX-Redirect", (path) => path);
  }

  /** Has htmx fetch `url` and swap it in, as a boosted link would. Without htmx, a 303. */
  location(url: string | URL, options?: HtmxLocationOptions): Response {
    const push = options?.push === false ? "false" : options?.push;
    // For a swap into the body, which is the default, the browser script adds this header.
    const needsPage = options?.select && !sentByHtmx4(this.#c);
    const headers = needsPage ? { ...options.headers, "HX-Request-Type": WHOLE_PAGE } : options?.headers;
    // htmx would read a path with commas, quotes or braces as options.
    return this.#navigate(url, "HX-Location", (path) =>
      options || !/^\/[^,"'{]*$/.test(path) ? headerJson({ ...options, headers, push, path }) : path,
    );
  }

  /** Reloads the page. Without htmx, a 303 back to the page of this site that the request came from. */
  refresh(): Response {
    const referrer = this.#c.req.header("referer") ?? "";
    const { host, pathname, search } = new URL(URL.canParse(referrer) ? referrer : "about:blank");
    const isOwn = host === new URL(this.#c.req.url).host && !pathname.startsWith("//");
    return this.#navigate(isOwn ? pathname + search : "/", "HX-Refresh", () => "true");
  }

  /** Adds `url` to the browser's history. `false` stops a push that the markup asks for. */
  pushUrl(url: string | URL | false): this {
    return this.#steer("HX-Push-Url", headerUrl(url || "false"));
  }

  /** Replaces the URL in the address bar. `false` stops a replacement that the markup asks for. */
  replaceUrl(url: string | URL | false): this {
    return this.#steer("HX-Replace-Url", headerUrl(url || "false"));
  }

  /** Swaps the answer into the element that `selector` finds, even if it has an error status. */
  retarget(selector: string): this {
    return this.#steer("HX-Retarget", headerSelector(selector));
  }

  /** Swaps the answer in another way, even if it has an error status. */
  reswap(swap: Swap): this {
    return this.#steer("HX-Reswap", headerSelector(swap));
  }

  /** Swaps in only the part of the answer that `selector` finds. */
  reselect(selector: string): this {
    return this.#steer("HX-Reselect", headerSelector(selector));
  }

  /** Ends `hx-trigger="every ..."` under htmx 2, by the status 286. Under htmx 4, swap the polling element out. */
  stopPolling(): this {
    if (this.version === 2) this.#c.status(286 as 200);
    return this;
  }

  #steer(name: string, value: string): this {
    if (this.#c.error) this.steering.delete(name);
    else this.steering.set(name, value);
    this.#c.header(name, value);
    return this;
  }

  #navigate(url: string | URL, header: string, value: (path: string) => string): Response {
    const path = headerUrl(url);
    if (/^(?:javascript|js|vbscript|data):/i.test(path)) throw errors.script_url(path);
    // A history restore ignores htmx's headers, but follows a redirect.
    if (!this.isHtmx || this.historyRestore) return this.#c.redirect(path, 303);
    return this.#c.body(null, 200, { [header]: value(path) });
  }
}

/** A selector that nobody would take for data. htmx fires the event on the element that it finds. */
const ADDRESS = unicodePattern("^(?:[#.][\\p{L}_\\\\-]|\\[[a-z]|body$)");

/** htmx acts on some keys of a detail, and the event or the swap would be lost. */
function checkDetail(event: string, detail: unknown): void {
  if (typeof detail !== "object" || detail === null) return;
  const { target, cancelled, elt } = JSON.parse(headerJson(detail)) ?? {};
  if (target !== undefined && !(typeof target === "string" && ADDRESS().test(target))) {
    throw errors.reserved_detail_key(event, "target", 'reads as the element to fire it on, such as "#list"');
  }
  if (cancelled) throw errors.reserved_detail_key(event, "cancelled", "reads as an order to drop it");
  if (elt !== undefined) throw errors.reserved_detail_key(event, "elt", "overwrites with the element that fires it");
}

export function parseEvents(header: string | null): Map<string, unknown> {
  if (header?.startsWith("{")) return new Map(Object.entries(JSON.parse(header)));
  return new Map(header ? header.split(",").map((name) => [name.trim(), undefined]) : []);
}

function formatEvents(events: Map<string, unknown>): string {
  const entries = [...events];
  if (entries.every(([name, detail]) => detail === undefined && /^[\w:.-]+$/.test(name))) {
    return [...events.keys()].join(", ");
  }
  // htmx 2 keeps an event's target for the events that follow it.
  const isAddressed = ([, detail]: [string, unknown]): number => Number(Object(detail).target !== undefined);
  entries.sort((one, other) => isAddressed(one) - isAddressed(other));
  return headerJson(Object.fromEntries(entries.map(([name, detail]) => [name, detail ?? {}])));
}

const instances = new WeakMap<Context, Htmx>();

/**
 * The request's htmx facts and the response's htmx headers, alike under htmx 2 and 4.
 *
 * @example
 * if (!user) return htmx(c).redirect("/login");
 * htmx(c).trigger("saved", { id: 7 }).pushUrl("/contacts/7");
 * return htmx(c).wantsFragment ? Row.renderToResponse() : Page.renderToResponse();
 */
export function htmx(c: Context): Htmx {
  let instance = instances.get(c);
  if (!instance) {
    instance = new Htmx(c);
    instances.set(c, instance);
  }
  return instance;
}

/** The headers with which the request's handler has steered the swap. */
export const steeringOf = (c: Context): Iterable<[string, string]> => instances.get(c)?.steering ?? [];
