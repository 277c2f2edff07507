// Answers everything under /components/ext/gallery/.
import type { Next } from "hono";
import { htmxScript } from "../assets/own-scripts.ts";
import { serveAsset } from "../assets/serve.ts";
import { CACHE_PATH } from "../assets/store.ts";
import type { ComponentClass } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { devTagOf } from "../component/registry/request.ts";
import { stateOf } from "../component/registry/state.ts";
import { messageOf } from "../errors/error.ts";
import { safe } from "../html/safe.ts";
import { decodePart } from "../http/input/encoding.ts";
import { renderToResponse } from "../http/response.ts";
import { nonceOf } from "../runtime/render/render.ts";
import { entryOf, factsOf, groupsOf } from "./catalogue.ts";
import { readControls, typedInto } from "./controls.ts";
import type { Example } from "./examples.ts";
import { HTMX_CONFIG, stage } from "./stage.ts";
import { Detail } from "./ui/detail.ts";
import { Outcome } from "./ui/example.ts";
import { Overview } from "./ui/overview.ts";
import { galleryRegistry } from "./ui/registry.ts";
import { ICON, List } from "./ui/shell.ts";
import { aloneUrl, GALLERY_PATH, homeOf, type Visit } from "./visit.ts";

export async function serveGallery(visit: Visit, next: Next): Promise<Response | undefined> {
  const { state, c } = visit;
  const { pathname } = new URL(c.req.url);
  const path = pathname.slice(pathname.indexOf(GALLERY_PATH) + GALLERY_PATH.length);
  const [, section = "", rest = ""] = /^\/([^/]*)\/?(.*?)\/?$/.exec(path) ?? [];
  const query = c.req.query("q") ?? "";
  state.refresh();
  const definition = state.definitions().find(({ name }) => name === decodePart(rest));
  if (c.req.method === "POST" && section === "show" && definition) return change(visit, definition);
  if (c.req.method === "GET" || c.req.method === "HEAD") {
    if (path.startsWith(CACHE_PATH)) return serveAsset(stateOf(galleryRegistry(homeOf(state))), c, next);
    if (section === "") return page(visit, Overview, { groups: groupsOf(state, query), missing: "" });
    if (section === "icon.svg") return c.body(ICON, 200, { "Content-Type": "image/svg+xml" });
    if (section === "list")
      return answer(visit, List, { groups: groupsOf(state, query), current: c.req.query("current") ?? "" });
    if (section === "show" && definition) return show(visit, definition, undefined);
    if (section === "alone" && definition) return alone(visit, definition);
    // In dev this page reloads once the component is there.
    if (section === "show")
      return page(visit, Overview, { groups: groupsOf(state, ""), missing: decodePart(rest) }, 404);
  }
  await next();
  return undefined;
}

function answer({ state, c }: Visit, componentClass: ComponentClass, kwargs: object, status = 200) {
  const definition = stateOf(galleryRegistry(homeOf(state))).definitionOf(componentClass);
  return renderToResponse(definition, { kwargs: { ...kwargs }, request: c, status });
}

function page(visit: Visit, componentClass: ComponentClass, kwargs: object, status?: number) {
  const { state, c } = visit;
  const query = c.req.query("q") ?? "";
  const hasHtmx = htmxScript("htmx.org") !== undefined;
  // The gallery's own registry is never in dev, so the script that reloads the page is the app's.
  const head = safe((hasHtmx ? HTMX_CONFIG : "") + devTagOf(state, c));
  const site = { home: homeOf(state), query, groups: groupsOf(state, query), hasHtmx, head };
  return answer(visit, componentClass, { ...kwargs, site }, status);
}

async function show(visit: Visit, definition: ComponentDefinition, form: URLSearchParams | undefined) {
  const facts = await factsOf(definition);
  const entry = entryOf(definition);
  const cards = facts.examples.map(async (example, index) => {
    const own = form?.get("preview") === example.name ? form : undefined;
    const controls = example.controls.map((control) => ({
      ...control,
      value: own ? typedInto(own, control.field) : control.initial,
      isLong: control.initial.includes("\n"),
    }));
    const outcome = await outcomeOf(visit, definition, example, own);
    const alone = aloneUrl(visit.state, definition.name, example.name);
    return {
      id: `preview-${index + 1}`,
      name: example.name,
      code: example.code,
      action: entry.url,
      alone,
      controls,
      outcome,
    };
  });
  return page(visit, Detail, { entry, facts, cards: await Promise.all(cards) });
}

/** The controls post, so that no link can carry values into a component. */
async function change(visit: Visit, definition: ComponentDefinition): Promise<Response> {
  const { c } = visit;
  const form = await readControls(visit);
  const { raw } = c.req;
  // Layouts and components must see what they saw at first, the request for a whole page.
  const headers = [...raw.headers].filter(([name]) => !/^(?:hx|content)-/.test(name));
  c.req.raw = new Request(raw.url, { headers });
  try {
    if (!raw.headers.has("HX-Request")) return await show(visit, definition, form);
    const example = (await factsOf(definition)).examples.find(({ name }) => name === form.get("preview"));
    return await (example ? answer(visit, Outcome, await outcomeOf(visit, definition, example, form)) : c.notFound());
  } finally {
    c.req.raw = raw;
  }
}

async function alone(visit: Visit, definition: ComponentDefinition): Promise<Response> {
  const { c } = visit;
  const { examples } = await factsOf(definition);
  const example = examples.find(({ name }) => name === (c.req.query("preview") ?? name));
  if (!example) return c.notFound();
  return c.html((await stage(visit, titleOf(definition, example), example.writer(undefined))).page);
}

const titleOf = (definition: ComponentDefinition, { name }: Example): string =>
  name ? `${definition.name}: ${name}` : definition.name;

async function outcomeOf(
  visit: Visit,
  definition: ComponentDefinition,
  example: Example,
  form: URLSearchParams | undefined,
) {
  const title = titleOf(definition, example);
  const outcome = {
    title,
    html: "",
    page: "",
    nonceMark: "",
    error: "",
    isGuess: !form && !example.name,
    lacking: form ? [] : example.lacking,
  };
  if (outcome.lacking.length > 0) return outcome;
  try {
    const { html, page: whole } = await stage(visit, title, example.writer(form));
    // A frame is under the policy of the gallery's page, whose nonce may be another request's. That page also reloads for it.
    const [nonce, nonceMark] = [nonceOf(visit.c), crypto.randomUUID()];
    const framed = whole.replace(devTagOf(visit.state, visit.c), "");
    return { ...outcome, html, page: nonce ? framed.replaceAll(nonce, nonceMark) : framed, nonceMark };
  } catch (error) {
    return { ...outcome, error: messageOf(error) };
  }
}
