// Sends a request to a View as a browser would, and takes its answer apart.
import type { Hono } from "hono";
import type { ComponentRegistry } from "../api/classes.ts";
import { getComponentUrl } from "../api/urls.ts";
import type { ComponentClass } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { toJson } from "../html/json.ts";
import { queryString } from "../http/input/query-string.ts";
import { PathPattern } from "../http/path-pattern.ts";
import { namedValues } from "../http/url.ts";
import { viewOf } from "../http/view-class.ts";
import { viewRouteOf } from "../http/view-route.ts";
import { createApp, type RequestOptions } from "./app.ts";
import { formBody, formEntries } from "./form-body.ts";
import { browserHeaders, eventsOf, type HtmxOptions, ORIGIN } from "./htmx-headers.ts";
import { type RenderResult, readOutput } from "./output.ts";
import { definitionFor } from "./registry.ts";

export interface ViewCall extends HtmxOptions, RequestOptions {
  /** By default POST when there is a `form` or `json`, and otherwise GET. */
  method?: string | undefined;
  /** As for `getComponentUrl`. */
  query?: object | undefined;
  params?: object | undefined;
  /** An object, `FormData` or `URLSearchParams`. `true` is a ticked box, arrays repeat, and a `File` is an upload. */
  form?: object | undefined;
  json?: unknown;
  registry?: ComponentRegistry | undefined;
  /** Sends the request through your own app, with its middleware and error handler. */
  app?: Pick<Hono, "request"> | undefined;
}

export interface ViewResult extends RenderResult {
  status: number;
  headers: Headers;
  /** The events that htmx would fire, by name. One without a detail has `{}`. */
  events: Record<string, unknown>;
  /** Where the browser would be sent, by an htmx header or by `Location`. */
  redirect: string | undefined;
  /** The response itself, unread. */
  response: Response;
}

/** htmx sends the values of these in the URL. */
const WITHOUT_BODY = ["GET", "HEAD", "DELETE"];

/**
 * Calls a component's View as htmx would, with no server. An error that the View throws rejects the promise.
 *
 * @example
 * const { status, events } = await callView(Contact, { method: "put", params: { id: 7 }, form: { name: "Ada" } });
 */
export async function callView(component: ComponentClass | string, call: ViewCall = {}): Promise<ViewResult> {
  const definition = definitionFor(component, call.registry);
  const { app, path } = destinationOf(definition, call);
  const method = call.method?.toUpperCase() ?? (call.form || call.json !== undefined ? "POST" : "GET");
  const url = new URL(path, ORIGIN);
  const headers = browserHeaders(call);
  let body: RequestInit["body"];
  if (call.json !== undefined) {
    headers.set("Content-Type", "application/json");
    body = toJson(call.json);
  } else if (!WITHOUT_BODY.includes(method)) {
    body = formBody(formEntries(call.form ?? {}));
  } else if (call.form) {
    const values = new URLSearchParams(formEntries(call.form) as [string, string][]);
    url.search = [url.search, values.toString()].filter(Boolean).join("&");
  }
  for (const [name, value] of Object.entries(call.headers ?? {})) headers.set(name, value);

  const response = await app.request(url, { method, headers, body });
  return {
    ...(await readOutput(definition.state, await response.clone().text())),
    status: response.status,
    headers: response.headers,
    events: eventsOf(response.headers),
    redirect: redirectOf(response.headers),
    response,
  };
}

/** The app to ask, and the path to ask for. A component whose View has no URL is called as `asView()` would mount it. */
function destinationOf(definition: ComponentDefinition, call: ViewCall): { app: Pick<Hono, "request">; path: string } {
  const { state, name, componentClass } = definition;
  const { query, params } = call;
  if (call.app || !(viewRouteOf(definition) instanceof Error)) {
    const path = getComponentUrl(definition.registered ? name : componentClass, {
      query,
      params,
      registry: state.registry,
    });
    return { app: call.app ?? createApp(state, call.variables), path };
  }
  const values = new Map(namedValues("params", params));
  const View = viewOf(definition);
  const written = View?.route?.slice(1) || (View?.path ?? ["view", ...values.keys()].join("/:"));
  const pattern = new PathPattern(written, name, "", "path");
  return {
    app: createApp(state, call.variables).all(`/${pattern.path}`, componentClass.asView({ registry: state.registry })),
    path:
      pattern.fill(Object.fromEntries(values)) +
      queryString(namedValues("query", query), componentClass.Kwargs ?? undefined, state.settings),
  };
}

function redirectOf(headers: Headers): string | undefined {
  const location = headers.get("HX-Location");
  if (location?.startsWith("{")) return JSON.parse(location).path;
  return headers.get("HX-Redirect") ?? location ?? headers.get("Location") ?? undefined;
}
