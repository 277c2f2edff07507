// Lists and renders previews, so that one test can snapshot them all.
import { type ComponentRegistry, registry as defaultRegistry } from "../api/classes.ts";
import { renderTop } from "../assets/render.ts";
import type { ComponentClass, TemplateOptions } from "../component/base/types.ts";
import { previewNamed, previewsOf, requireSoundPreviews, writeSource } from "../component/registry/own-previews.ts";
import { withRequest } from "../component/registry/request.ts";
import { stateOf } from "../component/registry/state.ts";
import { ID_COUNTER_LENGTH, newId } from "../runtime/render/ids.ts";
import { type PageRequest, requestFor } from "./app.ts";
import { type RenderResult, readOutput } from "./output.ts";
import { definitionFor } from "./registry.ts";

/** One `{% preview %}`, and the name of the component whose template holds it. */
export interface PreviewName {
  component: string;
  name: string;
}

export type PreviewOptions = TemplateOptions & PageRequest & { registry?: ComponentRegistry | undefined };

/**
 * Every preview of a registry, by component and then as written. One without a name or an end is an error.
 *
 * @example
 * await autodiscover();
 * test.each(listPreviews())("$component: $name", async ({ component, name }) => {
 *   expect((await renderPreview(component, name)).html).toMatchSnapshot();
 * });
 */
export function listPreviews(registry: ComponentRegistry = defaultRegistry): PreviewName[] {
  const definitions = stateOf(registry).definitions();
  return definitions
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((definition) => {
      requireSoundPreviews(definition);
      return previewsOf(definition).map(({ name }) => ({ component: definition.name, name }));
    });
}

/**
 * Renders a component's preview inside a request, and gives its HTML, text and assets. The HTML is the same in every run.
 *
 * @example
 * const { text } = await renderPreview("badge", "Warning");
 */
export async function renderPreview(
  component: ComponentClass | string,
  name: string,
  { registry, url, headers, variables, ...options }: PreviewOptions = {},
): Promise<RenderResult> {
  const definition = definitionFor(component, registry);
  const { state, library } = definition;
  const { source } = previewNamed(definition, name);
  const request = await requestFor(state, { url, headers, variables }, options.request);
  const first = newId();
  const output = await withRequest(request, () =>
    renderTop(state, options, undefined, (frame, to) => writeSource(library, source, {}, frame, to), request),
  );
  const result = await readOutput(state, withCountedIds(output, first));
  return { ...result, html: result.html.trim() };
}

/** Instances get random ids, which no snapshot would match. Ids made near one another begin alike. */
function withCountedIds(html: string, first: string): string {
  const marked = Array.from(
    html.matchAll(/ data-hc-instance="[^"]*/g),
    ([mark]) => mark.match(/\bc[\da-z]{11}\b/g) ?? [],
  );
  const beginnings = new Set([first, ...marked.flat(), newId()].map((id) => id.slice(0, -ID_COUNTER_LENGTH)));
  const numbers = new Map<string, number>();
  return html.replace(new RegExp(`(?:${[...beginnings].join("|")})[\\da-z]{${ID_COUNTER_LENGTH}}`, "g"), (id) => {
    if (!numbers.has(id)) numbers.set(id, numbers.size + 1);
    return `c${String(numbers.get(id)).padStart(id.length - 1, "0")}`;
  });
}
