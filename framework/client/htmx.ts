// Holds each response until its assets have loaded. Neither htmx awaits a listener, so we wrap what it does wait for.
import { scanIfScheduled, scheduleScan } from "./instances.ts";
import { hideUntil, loadManifests, prepare, seenManifests, withoutManifests } from "./manifests.ts";
import { catchUp } from "./observer.ts";
import { nonce, on, ready } from "./page.ts";

interface Htmx2Detail {
  xhr?: XMLHttpRequest;
  serverResponse: string;
  shouldSwap: boolean;
  response: string;
  item?: { hcManifests?: string[] };
  historyElt: Element;
}

interface Htmx4Detail {
  ctx: { request: { signal?: AbortSignal }; response: { raw: Response }; sourceElement: Element; status: string };
  message: { data: string };
  waitUntil?(work: Promise<unknown>): void;
}

function holdRequest({ xhr }: Htmx2Detail): void {
  const swap = xhr?.onload;
  if (!swap) return;
  xhr.onload = async (event) => {
    if (typeof xhr.response === "string") await prepare(xhr.response);
    // The status is 0 if hx-sync aborted the request while we held it.
    (xhr.status ? swap : xhr.onabort)?.call(xhr, event);
  };
}

export function connectHtmx2(): void {
  on("htmx:beforeSend", holdRequest);
  on("htmx:historyCacheMiss", holdRequest);
  on<Htmx2Detail>("htmx:beforeSwap", (detail) => {
    const { xhr, serverResponse } = detail;
    if (!xhr || typeof serverResponse !== "string") return;
    detail.serverResponse = withoutManifests(serverResponse);
    if (xhr.status === 422 || /^hc-swap: true/m.test(xhr.getAllResponseHeaders())) detail.shouldSwap = true;
  });
  on<Htmx2Detail>("htmx:historyCacheMissLoad", (detail) => {
    detail.response = withoutManifests(detail.response);
  });
  // A snapshot outlives a reload, and the assets that it needs do not.
  on<Htmx2Detail>("htmx:historyItemCreated", ({ item }) => {
    if (item) item.hcManifests = [...seenManifests];
  });
  on<Htmx2Detail>("htmx:historyCacheHit", ({ item, historyElt }) => {
    if (item?.hcManifests) hideUntil(historyElt, loadManifests(item.hcManifests));
  });
  on("htmx:load", scheduleScan);
  // The events of HX-Trigger-After-Settle follow with no microtask between, and new instances must hear them.
  on("htmx:afterSettle", () => {
    catchUp();
    scanIfScheduled();
  });
  ready.then(() => {
    // htmx 2 is about to add a <style> for its indicators, which a strict CSP would refuse.
    const config = (self as { htmx?: { config?: { inlineStyleNonce?: string } } }).htmx?.config;
    if (config?.inlineStyleNonce === "") config.inlineStyleNonce = nonce;
  });
}

/** Whether an hx-status attribute, on the element or inherited, says what to do with this status. */
function handlesStatus(source: Element, status: number): boolean {
  for (let element: Element | null = source; element; element = element.parentElement) {
    for (const name of element.getAttributeNames()) {
      const [, digits, inherited] = /hx-status.(\d+)x*(.inherited)?/.exec(name) ?? [];
      if (digits && `${status}`.startsWith(digits) && (inherited || element === source)) return true;
    }
  }
  return false;
}

export function connectHtmx4(): void {
  // htmx 4 swaps any error page in. Only a request whose status is still "issuing" gets that far.
  on<Htmx4Detail>("htmx:response:error", ({ ctx }) => {
    const { status, headers } = ctx.response.raw;
    if (status !== 422 && headers.get("hc-swap") !== "true" && !handlesStatus(ctx.sourceElement, status)) {
      ctx.status = "error";
    }
  });
  on<Htmx4Detail>("htmx:before:response", ({ ctx }) => {
    const { raw } = ctx.response;
    const read = raw.text.bind(raw);
    raw.text = async () => {
      const html = await prepare(await read());
      // Otherwise a response that was replaced while we held it would overwrite the newer one.
      ctx.request.signal?.throwIfAborted();
      return html;
    };
  });
  on<Htmx4Detail>("htmx:sse:before:message", ({ message, waitUntil }) => {
    waitUntil?.(prepare(message.data));
    message.data = withoutManifests(message.data);
  });
  on("htmx:after:settle", scheduleScan);
}
