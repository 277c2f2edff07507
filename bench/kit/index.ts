import { render } from "svelte/server";
import type { Render } from "../timing.ts";
import { peopleOf } from "./data.ts";
import { floor } from "./floor.ts";
import { honoJsx } from "./hono-jsx.tsx";
import { kita } from "./kita.tsx";
import { asClasses, asClassesByContext, asTemplates, asTemplatesByContext } from "./ours.ts";
import Page from "./svelte/Page.svelte";

export function kit(scale: number): Record<string, Render> {
  const rows = peopleOf(100 * scale);
  return {
    "hand-written concatenation": () => floor(rows),
    "hono-components": () => asTemplates(rows),
    "hono-components, classes": () => asClasses(rows),
    "hono-components, by context": () => asTemplatesByContext(rows),
    "hono-components, classes, by context": () => asClassesByContext(rows),
    "Svelte 5": () => render(Page, { props: { rows } }).body,
    "@kitajs/html": () => kita(rows),
    "hono/jsx": () => honoJsx(rows),
  };
}
