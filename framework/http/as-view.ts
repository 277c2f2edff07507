import type { Context, Handler } from "hono";
import type { ComponentClass, ResponseOptions } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { Endpoint } from "./endpoint.ts";
import { readPathParams } from "./input/query.ts";
import { inputSettingsOf } from "./input/settings.ts";
import type { Answer } from "./response.ts";
import { ComponentView } from "./view.ts";
import { handlersOf, type ViewClass, viewOf } from "./view-class.ts";

export function asView(
  componentClass: ComponentClass,
  options: Partial<ResponseOptions> | undefined,
  stateFor: (c: Context) => RegistryState,
): Handler {
  // The registry may depend on the request, and the class may be registered later.
  let known: { endpoint: Endpoint; version: number } | undefined;
  return function view(c) {
    const state = stateFor(c);
    if (known?.endpoint.definition.state !== state || known.version !== state.version) {
      const definition = state.definitionOf(componentClass);
      known = { endpoint: new Endpoint(definition, viewWithGet(definition, options), options), version: state.version };
    }
    return known.endpoint.serve(c);
  };
}

/** Unless its View says otherwise, a component that is mounted at a route is rendered on GET. */
export function viewWithGet(definition: ComponentDefinition, options?: Partial<ResponseOptions>): ViewClass {
  const View = viewOf(definition) ?? ComponentView;
  if (handlersOf(View).has("GET")) return View;
  return class extends View {
    override get(c: Context): Answer {
      // Not the query: a visitor must not set kwargs that the author never offered.
      const { Kwargs } = definition.componentClass;
      const params = Kwargs ? readPathParams(c, Kwargs, inputSettingsOf(definition.state, c)) : c.req.param();
      return this.render({ kwargs: { ...params, ...options?.kwargs } });
    }
  };
}
