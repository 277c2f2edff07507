// In htmx 4, responses, messages and history all go through `htmx.swap`, and their senders await it. So we wrap that.
import { keepOurTags } from "./head.ts";
import { scheduleScan } from "./instances.ts";
import { prepare, restoreAssets, seenManifests, withoutManifests } from "./manifests.ts";
import { attributesUpFrom, on, ready } from "./page.ts";
import { areaOf, followTarget, hold, queue } from "./queue.ts";

interface Context {
  text: string;
  sourceElement: Element;
  target?: Element;
  status?: string;
  /** The response's `HX-` headers. */
  hx?: object;
  request?: { signal?: AbortSignal };
  response: Response;
}

interface Htmx {
  version?: string;
  config: { metaCharacter?: string; implicitInheritance: boolean; noSwap: unknown[] };
  swap(context: Context): unknown;
}

function holdSwaps(htmx: Htmx): void {
  const swap = htmx.swap.bind(htmx);
  htmx.swap = (context) => {
    const { text, sourceElement, target, hx = {}, request } = context;
    if (!queue.size && !text?.includes(" data-hc")) return swap(context);
    const isAborted = () => request?.signal?.aborted;
    const wasConnected = target?.isConnected;
    return new Promise((resolve) => {
      const go = (html?: string) => {
        context.text = html as string;
        // htmx checks for a target that has gone, but it did so before our wait.
        const isStale = wasConnected && !context.target?.isConnected;
        resolve(html === undefined || isAborted() || isStale || swap(context));
      };
      hold(prepare(text), go, areaOf(text, sourceElement, Object.keys(hx).length || target), isAborted);
    });
  };
}

/** Whether an hx-status attribute, on the element or inherited, says what to do with this status. */
function handlesStatus(source: Element, status: number, inheritsAll: boolean): boolean {
  // An "x" stands for any digit. The element's own attributes come before the first space.
  const name = `hx-status.${`${status}`.replace(/\d/g, "[$&x]")}`;
  return RegExp(inheritsAll ? name : `^\\S*${name}|${name}.inherited`).test(attributesUpFrom(source));
}

function chooseErrorSwap({ config }: Htmx, context: Context): void {
  const { status, headers } = context.response;
  const { noSwap } = config;
  if (status === 422 || headers.get("hc-swap") === "true") {
    // htmx-2-compat rules out "4xx" and "5xx". htmx reads the list as soon as this event ends.
    config.noSwap = noSwap.filter(Number);
    queueMicrotask(() => {
      config.noSwap = noSwap;
    });
  } else if (!handlesStatus(context.sourceElement, status, config.implicitInheritance)) {
    // htmx 4 swaps any error page in. Only a request whose status is still "issuing" gets that far.
    context.status = "error";
  }
}

/** What stands for ":" in the names of the events that we listen to. Undefined until htmx has come. */
let separator: string | undefined;

function connect(): void {
  const { htmx } = self as { htmx?: Htmx };
  if (htmx?.version?.[0] !== "4") return;
  if (!separator) holdSwaps(htmx);
  const current = htmx.config.metaCharacter || ":";
  if (separator === current) return;
  separator = current;
  const listen: typeof on = (type, listener) => on(type.replaceAll(":", current), listener);

  listen<{ ctx: Context }>("htmx:before:request", ({ ctx }) => followTarget(ctx, ctx.sourceElement));
  listen<{ ctx: Context }>("htmx:response:error", ({ ctx }) => chooseErrorSwap(htmx, ctx));
  listen("htmx:after:settle", scheduleScan);
  listen("htmx:head:before:add", keepOurTags);
  listen("htmx:head:before:remove", keepOurTags);
  // Of what hx-history-cache saves, a listener can change only the head. So the manifests follow that.
  listen<{ head: string }>("htmx:history:cache:before:save", (detail) => {
    detail.head = [withoutManifests(detail.head), ...seenManifests].join("\0");
  });
  listen<{ head: string }>("htmx:history:cache:before:restore", ({ head }) => restoreAssets(head.split("\0").slice(1)));
}

/** htmx can come before this script, after it, or in a module that is loaded much later. */
export function connectHtmx4(): void {
  ready.then(connect);
  on("load", connect);
  on("htmx:before:process", connect);
}
