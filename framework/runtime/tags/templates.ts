// The tags that render another template, or another part of their own.

import type { Site } from "../../errors/source.ts";
import { errors } from "../../errors/template.ts";
import { descend, enter } from "../render/bodies.ts";
import { Frame } from "../render/frame.ts";
import type { TemplateLibrary } from "../render/library.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import type { Place } from "../render/place.ts";
import { placeIn } from "../render/place.ts";
import type { Printable } from "../render/print.ts";
import { PRINT } from "../render/print.ts";
import type { Scope } from "../render/scope.ts";
import type { Renderable, Template } from "../render/template.ts";

/** Loads the template that a tag names, for the run that `frame` belongs to. */
function loadAt(library: TemplateLibrary, name: unknown, site: Site, frame: Frame, output: Output): Renderable {
  const loaded = library.load(name, site.source.base ?? site.source.name, frame.scopeAttribute);
  output.place.watcher?.({ kind: "template", name: loaded.template.source.name, subject: loaded.template });
  if (loaded.needs) output.require(loaded.needs);
  return loaded;
}

/** Renders a template or a partial one level deeper than `output` is. */
function enterAt(
  place: Place,
  part: Renderable,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): void {
  output.place = place;
  frame.render.checkDepth(place);
  enter(part.body, part.template.weight, frame, scope, output, marks);
  output.place = place.parent as Place;
}

export function include(
  library: TemplateLibrary,
  name: unknown,
  site: Site,
  isIsolated: boolean,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): void {
  // A template that fails to compile shows this tag in its chain.
  output.place = placeIn(output.place, String(name), site);
  const included = loadAt(library, name, site, frame, output);
  const inner = new Frame(
    frame.render,
    frame.autoescape,
    isIsolated ? null : frame.owner,
    frame.scopeAttribute,
    frame.locale,
  );
  enterAt(output.place, included, inner, scope, output, marks);
}

export function renderPartial(
  template: Template,
  name: string,
  site: Site,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): void {
  const place = placeIn(output.place, `${template.source.name}#${name}`, site);
  enterAt(place, template.part(name), frame, scope, output, marks);
}

export function extend(
  child: Template,
  name: unknown,
  site: Site,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): void {
  const { body, template } = loadAt(child.library, name, site, frame, output);
  const inner = new Frame(frame.render, frame.autoescape, frame.owner, frame.scopeAttribute, frame.locale);
  const below = frame.lineage ?? [child];
  inner.lineage = [...below, template];
  if (below.some(({ source }) => source.name === template.source.name && source.text === template.source.text)) {
    throw errors.circular_extends(inner.lineage.map(({ source }) => source.name));
  }
  enter(body, template.weight, inner, scope, output, marks);
}

/** Renders the first definition of a block in these templates. */
export function renderBlock(
  lineage: readonly Template[],
  name: string,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): void {
  for (const { blocks, weight } of lineage) {
    const body = blocks.get(name);
    if (!body) continue;
    enter(body, weight, frame, scope, output, marks);
    return;
  }
}

/** The value of `block.super`. */
export function superOf(template: Template, name: string, home: Frame, scope: Scope): Printable {
  const above = home.lineage?.slice(home.lineage.indexOf(template) + 1);
  return {
    [PRINT]({ locale }, output) {
      // It counts as a level, because blocks that hold each other in opposite order never end.
      if (above) descend(output, (inner) => renderBlock(above, name, home.speaking(locale), scope, inner, null), true);
    },
  };
}
