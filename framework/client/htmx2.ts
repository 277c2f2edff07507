// htmx 2 awaits no listener, so a response is held by wrapping its `onload`, and a message by sending it again.
import { keepOurTags } from "./head.ts";
import { scanIfScheduled, scheduleScan } from "./instances.ts";
import { prepare, restoreAssets, seenManifests } from "./manifests.ts";
import { catchUp } from "./observer.ts";
import { importPart, nonce, on, ready } from "./page.ts";
import { areaOf, followTarget, hold, queue } from "./queue.ts";

interface Detail {
  xhr?: XMLHttpRequest;
  elt: Element;
  target?: Element;
  headers: Record<string, string>;
  shouldSwap: boolean;
  item?: { hcManifests?: string[] };
}

type Page = { htmx?: { version: string; config?: { inlineStyleNonce?: string } } };

/** Whether htmx is acting on an `HX-Location` header at this moment. */
let isRelocating: unknown;

/** The HTML as this htmx can swap it, once its assets have loaded. */
async function prepareFor(source: Element, html: string, xhr?: XMLHttpRequest): Promise<string> {
  const bare = await prepare(html);
  if (!/<hx-/.test(bare) || !/^2.0.(\d|10)$/.test((self as Page).htmx?.version as string)) return bare;
  return importPart("partials").then(
    (part) => part.default(bare, source, xhr),
    () => bare,
  );
}

function holdResponse(request: Detail): void {
  const { xhr, elt } = request;
  if (!xhr) return;
  const load = xhr.onload;
  followTarget(request, elt);
  xhr.onload = (event) => {
    const { response } = xhr;
    if (typeof response !== "string") return load?.call(xhr, event);
    const headers = xhr.getAllResponseHeaders();
    const swap = (html?: string) => {
      // The status is 0 if hx-sync aborted the request while we held it. One that Back dropped ends as a 204 would,
      // unless it is a history restore, which has no `onabort` and swaps whatever it gets.
      const isDropped = html === undefined;
      if (!xhr.status || (isDropped && !xhr.onabort)) return xhr.onabort?.(event);
      Object.defineProperty(xhr, isDropped ? "status" : "response", { value: html ?? 204 });
      isRelocating = /^hx-location/m.test(headers);
      load?.call(xhr, event);
      isRelocating = false;
    };
    const area = areaOf(response, elt, /^hx-/m.test(headers) || request.target);
    hold(prepareFor(elt, response, xhr), swap, area, () => !xhr.status);
  };
}

let isResending = false;

/** Cancels the swap of a message, if it must wait, and delivers it to its `connection` again in its turn. */
function holdMessage(event: Event, data: string, connection: EventTarget, type = "message"): true | undefined {
  if (isResending || typeof data !== "string" || !(queue.size || / data-hc|<hx-/.test(data))) return;
  event.preventDefault();
  event.stopPropagation();
  hold(prepareFor(event.target as Element, data), (html) => {
    isResending = true;
    if (html !== undefined) connection.dispatchEvent(new MessageEvent(type, { data: html }));
    isResending = false;
  });
  return true;
}

/** Where the `ws` extension keeps its connection. */
type Connected = Record<"htmx-internal-data", { webSocket: { socket: WebSocket } }>;

export function connectHtmx2(): void {
  on("htmx:beforeSend", holdResponse);
  // Before 2.0.5 the request has no `onload` yet.
  on<Detail>("htmx:historyCacheMiss", (request) => queueMicrotask(() => holdResponse(request)));
  // As htmx 4 does, say that a new body takes a whole page.
  on<Detail>("htmx:configRequest", ({ headers, target }) => {
    if (isRelocating && target === document.body) headers["HX-Request-Type"] = "page";
  });
  on<Detail>("htmx:beforeSwap", (detail) => {
    const { xhr } = detail;
    detail.shouldSwap ||= xhr?.status === 422 || /^hc-swap: true/m.test(xhr?.getAllResponseHeaders() as string);
  });

  on<MessageEvent>("htmx:sseBeforeMessage", (message, event) => {
    if (holdMessage(event, message.data, message.target as EventTarget, message.type))
      message.stopImmediatePropagation();
  });
  on<{ message: string; elt: Connected }>("htmx:wsBeforeMessage", ({ message, elt }, event) =>
    holdMessage(event, message, elt["htmx-internal-data"].webSocket.socket),
  );

  // A snapshot outlives a reload, and the assets that it needs do not.
  on<Required<Detail>>("htmx:historyItemCreated", ({ item }) => {
    item.hcManifests = [...seenManifests];
  });
  on<Detail>("htmx:historyRestore", ({ item }) => {
    // The snapshot may have been taken straight after a swap that was held, before that had settled.
    for (const element of document.querySelectorAll(".htmx-added,.htmx-settling")) {
      element.classList.remove("htmx-added", "htmx-settling");
    }
    restoreAssets(item?.hcManifests);
  });
  on("htmx:addingHeadElement", keepOurTags);
  on("htmx:removingHeadElement", keepOurTags);

  on("htmx:load", scheduleScan);
  // The events of HX-Trigger-After-Settle follow with no microtask between, and new instances must hear them.
  on("htmx:afterSettle", () => {
    catchUp();
    scanIfScheduled();
  });
  ready.then(() => {
    // htmx 2 is about to add a <style> for its indicators, which a strict CSP would refuse.
    const config = (self as Page).htmx?.config;
    if (config?.inlineStyleNonce === "") config.inlineStyleNonce = nonce;
  });
}
