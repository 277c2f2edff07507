// What a View class declares.
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { errors } from "../errors/http.ts";
import { ComponentView } from "./view.ts";

export type ViewClass = (new () => ComponentView) & Omit<typeof ComponentView, "prototype">;

const HANDLER_NAMES = ["get", "head", "post", "put", "patch", "delete", "options"] as const;

export type HandlerName = (typeof HANDLER_NAMES)[number];

export function viewOf({ componentClass, name }: ComponentDefinition): ViewClass | undefined {
  const { View } = componentClass as { View?: unknown };
  if (View === undefined || View === null) return undefined;
  if (typeof View !== "function" || !(View.prototype instanceof ComponentView)) throw errors.invalid_view(name, View);
  return View as ViewClass;
}

/** The handler of each HTTP method that is allowed. OPTIONS is allowed even when it has none. */
export function handlersOf(View: ViewClass): Map<string, HandlerName | undefined> {
  // A handler may be a field, which only an instance has.
  const view = new View();
  const handlers = new Map<string, HandlerName | undefined>();
  for (const name of HANDLER_NAMES) {
    if (typeof view[name] === "function") handlers.set(name.toUpperCase(), name);
    else if (name === "head" && handlers.has("GET")) handlers.set("HEAD", "get");
    else if (name === "options") handlers.set("OPTIONS", undefined);
  }
  return handlers;
}
