// Renders an example inside the app's layout, as a whole page with its scripts and styles.
import { htmxScript } from "../assets/own-scripts.ts";
import { placeDependencies } from "../assets/placement.ts";
import { isPage } from "../assets/positions.ts";
import { renderTop, type Write } from "../assets/render.ts";
import { keysOfSchema } from "../component/lifecycle/inputs.ts";
import type { Library } from "../component/registry/library.ts";
import { writeSource } from "../component/registry/own-previews.ts";
import { needsOf, writeComponent } from "../component/registry/render.ts";
import type { TemplateSource } from "../errors/source.ts";
import { type SafeString, safe } from "../html/safe.ts";
import { capture } from "../runtime/render/capture.ts";
import { markerFor } from "../runtime/render/markers.ts";
import { PRINT, type Printable, print } from "../runtime/render/print.ts";
import { andThen } from "../runtime/values/lift.ts";
import { errors } from "./errors.ts";
import type { Visit } from "./visit.ts";

export interface Staged {
  /** The example's own output. */
  readonly html: string;
  readonly page: string;
}

const IN_TEMPLATE: TemplateSource = {
  name: "<the gallery's layout>",
  text: "{% extends gallery_layout %}{% block content %}{{ preview }}{% endblock %}",
};

/** htmx 2 would add a stylesheet that a strict policy refuses. */
export const HTMX_CONFIG = `<meta name="htmx-config" content='{"includeIndicatorStyles": false}'>`;

function plainPage({ tags }: Library): TemplateSource {
  const head = [tags.has("tailwind") && "{% tailwind %}", htmxScript("htmx.org") && `${HTMX_CONFIG}{% htmx_script %}`];
  return {
    name: "<the gallery's page>",
    text: `<!doctype html><html lang="{{ language }}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><meta name="color-scheme" content="light dark"><title>{{ title }}</title>${head.filter(Boolean).join("")}</head><body>{{ body }}</body></html>`,
  };
}

/** The templates of ours that render in the app's registry, for a build to compile. */
export const stageSources = (library: Library): TemplateSource[] => [IN_TEMPLATE, plainPage(library)];

export async function stage(visit: Visit, title: string, write: Write): Promise<Staged> {
  const { state, layout, c } = visit;
  const unplaced = (top: Write) => renderTop(state, { depsStrategy: "ignore" }, undefined, top, c);
  let own: SafeString | undefined;
  // It renders where the layout prints it, and so gets what the layout provides.
  const preview: Printable = {
    [PRINT](frame, output, site) {
      const captured = capture(output, (inner) => write(frame, inner));
      const keep = (html: SafeString): SafeString => (own = html);
      print(frame, output, andThen(captured, keep), site);
    },
  };
  const whole = await unplaced(inLayout(visit, title, preview));
  if (!own) throw errors.invalid_layout(typeof layout === "string" ? layout : String(layout?.name));
  const html = String(own).trim();
  // An example that is a page has a layout of its own.
  let page = isPage(html) ? html + markerFor(needsOf(own)) : whole;
  if (!isPage(page)) {
    const { library } = state;
    page = await unplaced((frame, output) => {
      const data = { title, body: safe(whole), language: frame.locale.language };
      writeSource(library, plainPage(library), data, frame, output);
    });
  }
  return {
    html,
    page: await placeDependencies(page, [], { state, strategy: "document", request: c, isResponse: true }),
  };
}

function inLayout({ state: { library }, layout }: Visit, title: string, preview: Printable): Write {
  if (!layout) return (frame, output) => print(frame, output, preview, undefined);
  // A name with no ending that is no template is most likely a misspelt component.
  if (typeof layout === "string" && !library.named(layout) && (/\.html?$/.test(layout) || library.findSource(layout))) {
    const data = { gallery_layout: layout, title, preview };
    return (frame, output) => writeSource(library, IN_TEMPLATE, data, frame, output);
  }
  const definition = library.resolve(layout);
  return (frame, output) => {
    const declared = [...(definition.propNames ?? []), ...(keysOfSchema(definition.componentClass.Kwargs) ?? [])];
    const kwargs = declared.includes("title") ? { title } : {};
    writeComponent(definition, { kwargs, slots: { default: () => preview as never } }, frame, output);
  };
}
