// A project's page, from a design system of classes in django scope, with long Tailwind class lists.
import { render } from "svelte/server";
import type { Render } from "../timing.ts";
import { projectOf } from "./data.ts";
import { floor } from "./floor.ts";
import { honoJsx } from "./hono-jsx/page.tsx";
import { kita } from "./kita/page.tsx";
import { ours } from "./ours/index.ts";
import Page from "./svelte/Page.svelte";

export function large(scale: number): Record<string, Render> {
  const project = projectOf(scale);
  return {
    "hand-written concatenation": () => floor(project),
    "hono-components": () => ours(project),
    "Svelte 5": () => render(Page, { props: { project } }).body,
    "@kitajs/html": () => kita(project),
    "hono/jsx": () => honoJsx(project),
  };
}
