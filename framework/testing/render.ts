import { renderComponent as render } from "../api/classes.ts";
import type { ComponentClass, OptionsParameter, RenderOptions } from "../component/base/types.ts";
import { withRequest } from "../component/registry/request.ts";
import { type PageRequest, requestFor } from "./app.ts";
import { type RenderResult, readOutput } from "./output.ts";
import { definitionFor } from "./registry.ts";

export type TestRenderOptions<C = ComponentClass> = RenderOptions<C> & PageRequest;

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
  const { url, headers, variables, ...options } = (given ?? {}) as TestRenderOptions;
  const { state, componentClass } = definitionFor(component, options.registry);
  const request = await requestFor(state, { url, headers, variables }, options.request);
  const html = await withRequest(request, () => render(componentClass, { ...options, request }));
  return readOutput(state, html);
}
