import type { Context, Handler } from "hono";
import type { ComponentClass, ResponseOptions } from "../component/base/types.ts";
import type { RegistryCore } from "../component/registry/core.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { Endpoint } from "./endpoint.ts";
import { readPathParams } from "./input/query.ts";
import type { Answer } from "./response.ts";
import { ComponentView } from "./view.ts";
import { handlersOf, type ViewClass, viewOf } from "./view-class.ts";

export function asView(
  componentClass: ComponentClass,
  options: Partial<ResponseOptions> | undefined,
  coreFor: (c: Context) => RegistryCore,
): Handler {
  // The registry may depend on the request, and the class may be registered later.
  let known: { endpoint: Endpoint; version: number } | undefined;
  return function view(c) {
    const core = coreFor(c);
    if (known?.endpoint.definition.core !== core || known.version !== core.version) {
      const definition = core.definitionOf(componentClass);
      known = { endpoint: new Endpoint(definition, viewWithGet(definition, options), options), version: core.version };
    }
    return known.endpoint.serve(c);
  };
}

/** Unless its View says otherwise, a component that is mounted at a route is rendered on GET. */
function viewWithGet(definition: ComponentDefinition, options: Partial<ResponseOptions> | undefined): ViewClass {
  const View = viewOf(definition) ?? ComponentView;
  if (handlersOf(View).has("GET")) return View;
  return class extends View {
    override get(c: Context): Answer {
      // Not the query: a visitor must not set kwargs that the author never offered.
      const params = readPathParams(c, definition.componentClass.Kwargs ?? undefined, definition.core.settings);
      return this.render({ kwargs: { ...params, ...options?.kwargs } });
    }
  };
}
