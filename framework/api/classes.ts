// The two public classes need each other: a component renders in the default registry, whose built-ins are components.

import type { Context, Handler } from "hono";
import { renderTop } from "../assets/render.ts";
import { BaseComponent } from "../component/base/component.ts";
import type { RegistrySettings } from "../component/base/settings.ts";
import type {
  ComponentClass,
  ComponentElement,
  OptionsParameter,
  Registry,
  RenderOptions,
  ResponseOptions,
} from "../component/base/types.ts";
import { valuesIn, writeComponent } from "../component/registry/render.ts";
import { currentRequest, registryOf } from "../component/registry/request.ts";
import { deferState, lastRegistered, RegistryState, stateOf } from "../component/registry/state.ts";
import { asView } from "../http/as-view.ts";
import { withOwnNames } from "../http/input/unnamed.ts";
import { renderToResponse } from "../http/response.ts";
import { BaseRegistry } from "./base-registry.ts";
import { builtinsOver } from "./builtins.ts";
import { createElement } from "./element.ts";

/**
 * A template with its CSS, its browser script, its inputs and its HTTP handlers. One instance is made for each render.
 * The type parameter is the `Kwargs` schema, or a plain type for kwargs that are not checked.
 *
 * @example
 * export class Badge extends Component<typeof Badge.Kwargs> {
 *   static Kwargs = z.object({ label: z.string() });
 *   static template = `<span class="badge">{{ label }}</span>`;
 *   static css = `.badge { font-weight: 600 }`;
 * }
 */
export class Component<Kwargs extends object = Record<string, unknown>> extends BaseComponent<Kwargs> {
  /** Renders to HTML, with the JS and CSS that it needs. */
  static async render<C extends ComponentClass>(
    this: C,
    ...[options]: OptionsParameter<RenderOptions<C>>
  ): Promise<string> {
    return renderComponent(this, options as RenderOptions);
  }

  static async renderToResponse<C extends ComponentClass>(
    this: C,
    ...[options]: OptionsParameter<ResponseOptions<C>>
  ): Promise<Response> {
    const given = (options ?? {}) as ResponseOptions;
    return renderToResponse(stateFor(this, given).definitionOf(this), given);
  }

  /** A value that renders where it is printed: in a template, a slot, an `onRender` result, `hono/html` or JSX. */
  static element<C extends ComponentClass>(
    this: C,
    ...[options]: OptionsParameter<RenderOptions<C>>
  ): ComponentElement {
    return createElement(this, options as RenderOptions, renderComponent);
  }

  /** A Hono handler that answers with the component's View, or else renders it. */
  static asView<C extends ComponentClass>(this: C, options?: Partial<ResponseOptions<C>>): Handler {
    return asView(this, options as Partial<ResponseOptions>, (request) =>
      stateFor(this, { registry: options?.registry, request }),
    );
  }
}

/** The default registry is made while the package loads, before `.env` files are read. */
const ON_FIRST_USE: RegistrySettings = {};

/**
 * Components under their names, with the settings, filters, tags and globals of their templates. Two registries share
 * nothing.
 *
 * @example
 * const registry = new ComponentRegistry({ contextBehavior: "isolated" });
 * registry.register("badge", Badge);
 * await registry.renderString('<c-badge label="New" />');
 */
export class ComponentRegistry extends BaseRegistry {
  constructor(settings: RegistrySettings = {}) {
    super();
    const create = (): RegistryState => new RegistryState(this, builtinsOver(Component), settings);
    if (settings === ON_FIRST_USE) deferState(this, create);
    else create();
  }
}

/** The registry that everything uses unless it is given another. */
export const registry: ComponentRegistry = new ComponentRegistry(ON_FIRST_USE);

/** @internal The registry that a class renders in: the named one, the request's, its own, or the default one. */
export function stateFor(
  componentClass: ComponentClass,
  options: { registry?: Registry | undefined; request?: Context | undefined } = {},
): RegistryState {
  const chosen = options.registry ?? registryOf(options.request ?? currentRequest());
  return chosen ? stateOf(chosen) : (lastRegistered.get(componentClass) ?? stateOf(registry));
}

/** Renders a class with its dependencies placed. The result is a promise only if something in it is async. */
export function renderComponent(componentClass: ComponentClass, given: RenderOptions = {}): string | Promise<string> {
  const options = withOwnNames(given, given.request ?? currentRequest());
  const state = stateFor(componentClass, options);
  return renderTop(state, options, valuesIn(options), (frame, output) =>
    writeComponent(state.definitionOf(componentClass), options, frame, output),
  );
}
