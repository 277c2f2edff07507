// Shows a failure in the browser while developing: as a page, or over the page that sent an htmx request.
import type { Context } from "hono";
import { manifestTag } from "../assets/manifest.ts";
import { placeDependencies } from "../assets/placement.ts";
import { CACHE_PATH } from "../assets/store.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { ComponentError } from "../errors/error.ts";
import { type ChainLink, TemplateError } from "../errors/template-error.ts";
import { escapeText } from "../html/escape.ts";
import { SWAP_ERROR_HEADER } from "../http/htmx.ts";
import { obeysHtmxHeaders, sentByHtmx } from "../http/htmx-request.ts";
import { nonceOf } from "../runtime/render/render.ts";
import { DEV_ERROR_SCRIPT, DEV_ERROR_STYLE } from "./dev-error-assets.ts";

const OVERLAY_HEADERS = {
  [SWAP_ERROR_HEADER]: "true",
  "HX-Retarget": "body",
  "HX-Reswap": "beforeend show:none",
  "HX-Reselect": "hc-error-overlay",
  "HX-Push-Url": "false",
};

/** Replaces what `onError` answered, unless that was the app's own answer to something other than a browser. */
export async function showDevError(c: Context, state: RegistryState, error: Error): Promise<void> {
  const fromBrowser = sentByHtmx(c) || c.req.header("accept")?.includes("text/html");
  if (!fromBrowser && !(await isHonosAnswer(c.res))) return;

  const headers = new Headers(c.res.headers);
  for (const name of [...headers.keys()]) {
    if (/^(?:hx-|etag$|content-(?:length|encoding|disposition)$)/.test(name)) headers.delete(name);
  }
  headers.set("Content-Type", "text/html; charset=UTF-8");
  headers.set("Cache-Control", "no-store");
  const isOverlay = obeysHtmxHeaders(c);
  if (isOverlay) for (const [name, value] of Object.entries(OVERLAY_HEADERS)) headers.set(name, value);
  const html = isOverlay ? overlay(c, state, error) : await page(c, state, error);
  const { status } = c.res;
  // Otherwise Hono copies the old headers over the new ones.
  c.res = undefined;
  c.res = new Response(html, { status, headers });
}

async function isHonosAnswer(response: Response): Promise<boolean> {
  const isText = response.headers.get("content-type")?.startsWith("text/plain") === true;
  return isText && (await response.clone().text()) === "Internal Server Error";
}

const assetUrl = (state: RegistryState, name: string): string => state.settings.basePath + CACHE_PATH + name;

function overlay(c: Context, state: RegistryState, error: Error): string {
  const [style, script] = [assetUrl(state, DEV_ERROR_STYLE), assetUrl(state, DEV_ERROR_SCRIPT)];
  return `<hc-error-overlay><dialog class="hc-error" aria-label="Server error" open>
<form method="dialog" hx-boost="false"><button>Close</button></form>
${report(c, error)}</dialog></hc-error-overlay>${manifestTag({ css: [{ url: style }], js: [{ url: script }] })}`;
}

async function page(c: Context, state: RegistryState, error: Error): Promise<string> {
  const nonce = nonceOf(c);
  const html = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${escapeText(error.name)}</title>
<link rel="stylesheet" href="${escapeText(assetUrl(state, DEV_ERROR_STYLE))}"${nonce ? ` nonce="${escapeText(nonce)}"` : ""}>
</head><body class="hc-error"><main>${report(c, error)}</main></body></html>`;
  try {
    return await placeDependencies(html, [], { state, strategy: "document", request: c });
  } catch {
    // Placing assets may be the very thing that is broken.
    return html;
  }
}

function report(c: Context, error: Error): string {
  const located = error instanceof TemplateError ? error : undefined;
  const kind = error instanceof ComponentError ? error.code : error.name;
  const parts = [
    element("p", `${kind} · ${c.req.method} ${c.req.path}`),
    element("h1", located?.reason ?? error.message),
  ];
  if (located?.frame) parts.push(element("p", placeOf(located)), element("pre", located.frame));
  if (located?.file && located.file !== located.template) parts.push(element("p", located.file));
  if (located?.chain.length) {
    parts.push(element("h2", "While rendering"), `<ol>${located.chain.map(chainItem).join("")}</ol>`);
  }
  const origin = located?.cause instanceof Error ? located.cause : error;
  const stack = element("pre", origin.stack ?? "");
  parts.push(`<details${located?.frame ? "" : " open"}><summary>Stack</summary>${stack}</details>`);
  return parts.join("\n");
}

const element = (tag: string, text: string): string => `<${tag}>${escapeText(String(text))}</${tag}>`;

const placeOf = ({ template, line, column }: ChainLink | TemplateError): string => `${template}:${line}:${column}`;

function chainItem(link: ChainLink): string {
  const calledAt = link.template === undefined ? "" : ` at ${element("code", placeOf(link))}`;
  return `<li>${link.kind} ${element("code", link.name)}${calledAt}</li>`;
}
