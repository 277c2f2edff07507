import { type Context, Hono } from "hono";
import { renderComponent as render } from "../api/classes.ts";
import type { ComponentClass, OptionsParameter, RenderOptions } from "../component/base/types.ts";
import { bindRegistry, withRequest } from "../component/registry/request.ts";
import type { RequestOptions } from "./app.ts";
import { type RenderResult, readOutput } from "./output.ts";
import { definitionFor } from "./registry.ts";

export type TestRenderOptions<C = ComponentClass> = RenderOptions<C> &
  RequestOptions & {
    /** The URL of the request that the component sees. */
    url?: string | undefined;
  };

/**
 * Renders a component, by class or name, inside a request, and gives its HTML, text and assets.
 *
 * @example
 * const { text } = await renderComponent(Card, { kwargs: { title: "Hi" }, provide: { theme: { dark: true } } });
 */
export async function renderComponent<C extends ComponentClass = ComponentClass>(
  component: C | string,
  ...[given]: OptionsParameter<TestRenderOptions<C>>
): Promise<RenderResult> {
  const { url = "/", headers, variables = {}, ...options } = (given ?? {}) as TestRenderOptions;
  const { state, componentClass } = definitionFor(component, options.registry);
  const request = options.request ?? (await contextOf(url, headers));
  for (const [name, value] of Object.entries(variables)) request.set(name, value);
  bindRegistry(request, state.registry);
  const html = await withRequest(request, () => render(componentClass, { ...options, request }));
  return readOutput(state, html);
}

/** Only an app can make a whole `Context`. */
function contextOf(url: string, headers: RequestOptions["headers"]): Promise<Context> {
  return new Promise((resolve) => {
    const app = new Hono().all("*", (c) => {
      resolve(c);
      return new Response();
    });
    app.request(url, { headers });
  });
}
