import { render } from "svelte/server";
import type { Render } from "../timing.ts";
import { catalogOf } from "./data.ts";
import { floor } from "./floor.ts";
import { honoHtml } from "./hono-html.ts";
import { honoJsx } from "./hono-jsx.tsx";
import { kita } from "./kita.tsx";
import { withNunjucks } from "./nunjucks.ts";
import { byContext, checked, django, isolated, light, withAssets, withAsyncCards } from "./ours.ts";
import Page from "./svelte/Page.svelte";

export function catalog(scale: number): Record<string, Render> {
  const data = catalogOf(100 * scale);
  return {
    "hand-written concatenation": () => floor(data),
    "hono-components, isolated": () => isolated(data),
    "hono-components, django": () => django(data),
    "hono-components, by context": () => byContext(data),
    "hono-components, django, zod": () => checked(data),
    "hono-components, props, attrs and slot": () => light(data),
    "hono-components, CSS, JS and JS data": () => withAssets(data),
    "hono-components, async cards": () => withAsyncCards(data),
    "Svelte 5": () => render(Page, { props: data }).body,
    "@kitajs/html": () => kita(data),
    "hono/html": () => honoHtml(data),
    "hono/jsx": () => honoJsx(data),
    Nunjucks: () => withNunjucks(data),
  };
}
