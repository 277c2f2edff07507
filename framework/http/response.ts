import type { Context } from "hono";
import { renderTop, startRender, type Write } from "../assets/render.ts";
import type { ResponseOptions } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { valuesIn, writeComponent } from "../component/registry/render.ts";
import { currentRequest, markPlaced } from "../component/registry/request.ts";
import { stateOf } from "../component/registry/state.ts";
import { andThen } from "../runtime/values/lift.ts";
import { guardAll } from "../runtime/values/rejections.ts";
import type { Dict } from "../runtime/values/values.ts";
import { htmx, SWAP_ERROR_HEADER } from "./htmx.ts";
import { obeysHtmxHeaders } from "./htmx-request.ts";
import { withOwnNames } from "./input/unnamed.ts";
import { writeOutOfBand } from "./out-of-band.ts";

/** A response that is a promise only when something in its render is async. */
export type Answer = Response | Promise<Response>;

const HTML = "text/html; charset=UTF-8";
const UNBUFFERED = { "Content-Encoding": "identity", "X-Accel-Buffering": "no" };
const WITHOUT_BODY = new Set<number | undefined>([204, 205, 304]);

export function renderToResponse(definition: ComponentDefinition, options: ResponseOptions): Answer {
  const c = options.request ?? currentRequest();
  return respond(definition, withOwnNames(options, c), c);
}

export function respondFromView(
  c: Context,
  definition: ComponentDefinition,
  defaults: Partial<ResponseOptions> | undefined,
  options: ResponseOptions | undefined,
): Answer {
  const own = withOwnNames(options ?? {}, c);
  const merged = defaults ? { ...defaults, ...own, kwargs: overDefaults(own.kwargs, defaults.kwargs) } : own;
  const { componentClass } = definition;
  const target = options?.registry ? stateOf(options.registry).definitionOf(componentClass) : definition;
  return andThen(respond(target, merged, merged.request ?? c), (response) => {
    // The component that was asked for is no error page, whatever its status.
    if (response.status >= 400 && obeysHtmxHeaders(c)) response.headers.set(SWAP_ERROR_HEADER, "true");
    return response;
  });
}

/** As with any default, `undefined` does not replace one. */
function overDefaults(kwargs: object | undefined, defaults: object | undefined): Dict {
  const given = Object.entries(kwargs ?? {});
  const kept = given.filter(([name, value]) => value !== undefined || !Object.hasOwn(defaults ?? {}, name));
  return { ...defaults, ...Object.fromEntries(kept) };
}

function respond(definition: ComponentDefinition, options: ResponseOptions, c: Context | undefined): Answer {
  const { oob } = options;
  const write: Write = (frame, output) => {
    writeComponent(definition, options, frame, output);
    // A browser without htmx would show them as content.
    if (oob && (!c || (htmx(c).isHtmx && !htmx(c).historyRestore))) writeOutOfBand(oob, frame, output);
  };
  // htmx waits for all of an answer before it shows any.
  if (options.stream && !WITHOUT_BODY.has(options.status) && !(c && htmx(c).isHtmx))
    return respondInStream(definition, options, write, c);
  return andThen(renderTop(definition.state, options, valuesIn(options), write, c, true), (text) =>
    responseOf(text, options, c),
  );
}

async function respondInStream(
  { state }: ComponentDefinition,
  options: ResponseOptions,
  write: Write,
  c: Context | undefined,
): Promise<Response> {
  const given = valuesIn(options);
  guardAll([given, options.provide]);
  const { runStreamed } = await import("../stream/send.ts");
  const body = await startRender(runStreamed, state, options, given, write, c, true);
  if (typeof body === "string") return responseOf(body, options, c);
  // Hono's compress() and nginx would otherwise hold the first part back until they have more.
  const headers = new Headers(options.headers);
  for (const [name, value] of Object.entries(UNBUFFERED)) if (!headers.has(name)) headers.set(name, value);
  return responseOf(body, { ...options, headers }, c);
}

function responseOf(
  html: string | ReadableStream<Uint8Array>,
  { status, headers: given }: ResponseOptions,
  c: Context | undefined,
): Response {
  if (c) markPlaced(c);
  const body = WITHOUT_BODY.has(status) ? null : html;
  // A plain object spares making a `Headers`. It must be a new one: the Node server adds Content-Length to it.
  if (c && !given) return c.newResponse(body, status as 200, { "Content-Type": HTML });
  const headers = new Headers(given);
  if (!headers.has("Content-Type")) headers.set("Content-Type", HTML);
  if (!c) return new Response(body, { status, headers });
  // Hono would replace the Vary that htmx(c) has set.
  const vary = headers.get("Vary");
  if (vary) c.header("Vary", vary, { append: true });
  headers.delete("Vary");
  return c.newResponse(body, { status: status as 200, headers });
}
