import type { Context } from "hono";
import { decodePart } from "./input/encoding.ts";

const FRAGMENT_HEADERS = ["HX-Request", "HX-Boosted", "HX-History-Restore-Request", "HX-Request-Type"];

/** The `HX-Request-Type` that we give htmx 2 where it follows `HX-Location` and htmx 4 would say "full". */
export const WHOLE_PAGE = "page";

/** What htmx says about a request. Reading a fact adds the headers behind it to the response's `Vary`. */
export class HtmxRequest {
  readonly #c: Context;
  readonly #varied = new Set<string>();

  /** @internal */
  constructor(c: Context) {
    this.#c = c;
  }

  /** Whether htmx sent the request, be it for a fragment, a boosted link or a history restore. */
  get isHtmx(): boolean {
    this.#vary("HX-Request", "HX-History-Restore-Request");
    return sentByHtmx(this.#c);
  }

  /** Whether to answer with a part of a page. Boosts, history restores and plain requests want all of it. */
  get wantsFragment(): boolean {
    this.#vary(...FRAGMENT_HEADERS);
    const wantsPage = this.requestType === "full" || this.#read("HX-Request-Type") === WHOLE_PAGE;
    return this.#read("HX-Request") === "true" && !this.boosted && !this.historyRestore && !wantsPage;
  }

  /** Whether the request comes from a link or form under `hx-boost`. */
  get boosted(): boolean {
    return this.#read("HX-Boosted") === "true";
  }

  /** Whether htmx is fetching a page again after Back or Forward. */
  get historyRestore(): boolean {
    return this.#read("HX-History-Restore-Request") === "true";
  }

  /** `"full"` when htmx 4 targets the body or selects from the answer. htmx 2 does not say. */
  get requestType(): "full" | "partial" | undefined {
    const type = this.#read("HX-Request-Type");
    return type === "full" || type === "partial" ? type : undefined;
  }

  /** The major version of the htmx that sent the request. */
  get version(): 2 | 4 | undefined {
    if (!this.isHtmx) return undefined;
    this.#vary("HX-Request-Type");
    return sentByHtmx4(this.#c) ? 4 : 2;
  }

  /** The id of the element that the answer goes into. */
  get target(): string | undefined {
    return this.#idOf(this.#read("HX-Target"));
  }

  /** The id of the element that sent the request. */
  get source(): string | undefined {
    this.#vary("HX-Source", "HX-Trigger");
    const source = this.#read("HX-Source");
    return source === undefined ? this.#read("HX-Trigger") : this.#idOf(source);
  }

  /** The `name` of the element that sent the request. htmx 4 does not say. */
  get sourceName(): string | undefined {
    return this.#read("HX-Trigger-Name");
  }

  /** The URL in the browser's address bar. */
  get currentUrl(): string | undefined {
    return this.#read("HX-Current-URL");
  }

  /** The user's answer to `hx-prompt`. */
  get prompt(): string | undefined {
    const answer = this.#read("HX-Prompt");
    return answer !== undefined && sentByHtmx4(this.#c) ? decodePart(answer) : answer;
  }

  /** htmx 2 sends an element's id, and htmx 4 its `tag#id`, or its tag alone. */
  #idOf(element: string | undefined): string | undefined {
    const id = element?.match(/^[a-z][\w-]*#(.*)$/)?.[1];
    if (id !== undefined) return decodePart(id);
    return sentByHtmx4(this.#c) ? undefined : element;
  }

  #read(name: string): string | undefined {
    this.#vary(name);
    const value = this.#c.req.header(name);
    return value !== undefined && this.#c.req.header(`${name}-URI-AutoEncoded`) ? decodePart(value) : value;
  }

  #vary(...names: string[]): void {
    const added = names.filter((name) => !this.#varied.has(name));
    if (added.length === 0) return;
    for (const name of added) this.#varied.add(name);
    this.#c.header("Vary", added.join(", "), { append: true });
  }
}

/** htmx 4 leaves `HX-Request` out of a history restore. */
export function sentByHtmx(c: Context): boolean {
  return c.req.header("hx-request") === "true" || c.req.header("hx-history-restore-request") === "true";
}

/** Whether the client will act on `HX-*` response headers. A history restore only reads the body. */
export function obeysHtmxHeaders(c: Context): boolean {
  return c.req.header("hx-request") === "true" && c.req.header("hx-history-restore-request") !== "true";
}

export function sentByHtmx4(c: Context): boolean {
  return (c.req.header("hx-request-type") ?? WHOLE_PAGE) !== WHOLE_PAGE || c.req.header("hx-source") !== undefined;
}
