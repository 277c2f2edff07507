import type { Context } from "hono";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { coreFor } from "../component/registry/registry.ts";
import { writeComponent } from "../component/render/render.ts";
import { currentRequest } from "../component/render/request.ts";
import { renderTop } from "../component/render/top.ts";
import type { ComponentClass, ResponseOptions } from "../component/types.ts";
import type { Frame } from "../template/runtime/frame.ts";
import { andThen } from "../template/runtime/lift.ts";
import type { Output } from "../template/runtime/output.ts";
import { htmx, SWAP_ERROR_HEADER } from "./htmx.ts";
import { obeysHtmxHeaders } from "./htmx-request.ts";
import { writeOutOfBand } from "./out-of-band.ts";

/** A response that is a promise only when something in its render is async. */
export type Answer = Response | Promise<Response>;

const HTML = "text/html; charset=UTF-8";
/** One header in a plain object lets Hono and its Node server skip making a `Headers`. */
const HTML_HEADERS = { "Content-Type": HTML };
const WITHOUT_BODY = new Set<number | undefined>([204, 205, 304]);

export async function renderToResponse(
  componentClass: ComponentClass,
  options: ResponseOptions = {},
): Promise<Response> {
  const definition = coreFor(componentClass, options).definitionOf(componentClass);
  return respond(definition, options, options.request ?? currentRequest());
}

export function respondFromView(
  c: Context,
  definition: ComponentDefinition,
  defaults: Partial<ResponseOptions> | undefined,
  options: ResponseOptions | undefined,
): Answer {
  const merged = defaults ? { ...defaults, ...options, kwargs: { ...defaults.kwargs, ...options?.kwargs } } : options;
  const { componentClass } = definition;
  const target = options?.registry ? coreFor(componentClass, options).definitionOf(componentClass) : definition;
  return andThen(respond(target, merged ?? {}, merged?.request ?? c), (response) => {
    // The component that was asked for is no error page, whatever its status.
    if (response.status >= 400 && obeysHtmxHeaders(c)) response.headers.set(SWAP_ERROR_HEADER, "true");
    return response;
  });
}

function respond(definition: ComponentDefinition, options: ResponseOptions, c: Context | undefined): Answer {
  const { oob } = options;
  const write = (frame: Frame, output: Output): void => {
    writeComponent(definition, options, frame, output);
    // A browser without htmx would show them as content.
    if (oob && (!c || (htmx(c).isHtmx && !htmx(c).historyRestore))) writeOutOfBand(oob, frame, output);
  };
  return andThen(renderTop(definition.core, options, write, c), (text) => responseOf(text, options, c));
}

function responseOf(html: string, { status, headers: given }: ResponseOptions, c: Context | undefined): Response {
  const body = WITHOUT_BODY.has(status) ? null : html;
  if (c && !given) return c.newResponse(body, status as 200, HTML_HEADERS);
  const headers = new Headers(given);
  if (!headers.has("Content-Type")) headers.set("Content-Type", HTML);
  if (!c) return new Response(body, { status, headers });
  // Hono would replace the Vary that htmx(c) has set.
  const vary = headers.get("Vary");
  if (vary) c.header("Vary", vary, { append: true });
  headers.delete("Vary");
  return c.newResponse(body, { status: status as 200, headers });
}
