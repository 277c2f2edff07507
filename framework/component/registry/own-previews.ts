// Which previews a component has, and how one is rendered.
import { compile, propNamesOf } from "../../compiler/index.ts";
import { errors } from "../../errors/component.ts";
import type { TemplateSource } from "../../errors/source.ts";
import { enter } from "../../runtime/render/bodies.ts";
import type { Frame } from "../../runtime/render/frame.ts";
import type { Output } from "../../runtime/render/output.ts";
import { Scope } from "../../runtime/render/scope.ts";
import type { Template } from "../../runtime/render/template.ts";
import { RecentMap } from "../../runtime/values/recent.ts";
import { findAssetBlocks } from "./asset-blocks.ts";
import type { ComponentDefinition } from "./definition.ts";
import type { Library } from "./library.ts";
import { blankPreviews, OPENER, type Preview, previewsIn } from "./previews.ts";
import { findSource, type Source } from "./sources.ts";

/** Its template as it was written. */
export function templateOf(definition: ComponentDefinition): Source | undefined {
  try {
    return findSource(definition, "template") ?? undefined;
  } catch {
    // A component that does not load says so where it is rendered or checked.
    return undefined;
  }
}

/** Those in its template as it was written, before any extension changed it. */
export function previewsWrittenIn(definition: ComponentDefinition): Preview[] {
  const template = templateOf(definition);
  return template ? previewsIn(definition.library, definition.asTemplate(template)) : [];
}

/** A subclass that inherits a template, or a component that is one partial of it, leaves the previews to its owner. */
export function previewsOf(definition: ComponentDefinition): Preview[] {
  const [previews, own] = [previewsWrittenIn(definition), templateOf(definition)];
  const isOwner = (other: ComponentDefinition): boolean => {
    const isAncestor = definition.componentClass.prototype instanceof other.componentClass;
    const template = isAncestor || own?.partial !== undefined ? templateOf(other) : undefined;
    return template?.text === own?.text && (isAncestor || template?.partial === undefined);
  };
  return previews.length > 0 && definition.state.definitions().some(isOwner) ? [] : previews;
}

/** Throws if a preview is at fault, as when it has no name or no end, since `previewsOf` stops there. */
export function requireSoundPreviews(definition: ComponentDefinition): void {
  const template = templateOf(definition);
  const blanked = template ? blankPreviews(definition.library, template.text) : "";
  if (!template || !OPENER.test(blanked)) return;
  const masked = findAssetBlocks(blanked)?.masked ?? blanked;
  // Asking for its props has it parsed.
  propNamesOf(definition.library, { ...definition.asTemplate(template), masked });
}

export function previewNamed(definition: ComponentDefinition, name: string): Preview {
  requireSoundPreviews(definition);
  const previews = previewsOf(definition);
  const names = previews.map((preview) => preview.name);
  const preview = previews[names.indexOf(name)];
  if (!preview) throw errors.unknown_preview(definition.name, name, names);
  return preview;
}

const compiled = new WeakMap<Library, { readonly version: number; readonly templates: RecentMap<Template> }>();

/** Renders a source that belongs to no component and has no name in the library, as a preview's does not. */
export function writeSource(
  library: Library,
  source: TemplateSource,
  data: object,
  frame: Frame,
  output: Output,
): void {
  let known = compiled.get(library);
  if (known?.version !== library.version) {
    known = { version: library.version, templates: new RecentMap({ entries: library.settings.limits.templateCache }) };
    compiled.set(library, known);
  }
  const key = [source.name, source.text, source.masked].join("\0");
  const template = known.templates.get(key) ?? compile(library, source);
  known.templates.set(key, template);
  enter(template.body, template.weight, frame, Scope.empty.withData(data), output, null);
}
