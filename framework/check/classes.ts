// What can be wrong with a component apart from the text of its template.
import { checkMedia } from "../assets/check.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { errors } from "../errors/component.ts";
import { messageOf } from "../errors/error.ts";
import { routeTableOf } from "../http/route-table.ts";
import { mayReplaceTemplate } from "./class-code.ts";
import type { Documents } from "./documents.ts";
import { type Location, locateClass } from "./locate.ts";

const STATICS = ["templateFile", "cssFile", "jsFile", "Media", "loadJs", "View"];

export function checkClass(documents: Documents, definition: ComponentDefinition): { error: unknown; at: Location }[] {
  const { componentClass, name, state } = definition;
  const template = documents.components.get(definition);
  const problems = [
    template instanceof Error ? template : undefined,
    template === undefined && lacksTemplate(definition)
      ? errors.invalid_component(name, "has no template. Give it a static template or templateFile, or an onRender()")
      : undefined,
    ...checkMedia(definition),
    routeTableOf(state).problems.get(definition),
  ];
  return problems
    .filter((error) => error !== undefined)
    .map((error) => ({ error, at: locateClass(componentClass, name, cluesIn(messageOf(error), definition)) }));
}

/** A base class needs no template, nor does one that is there for its View or its assets alone. */
function lacksTemplate({ componentClass, isTemplateOff, hasMedia, state }: ComponentDefinition): boolean {
  if (isTemplateOff || hasMedia || (componentClass as { View?: unknown }).View || mayReplaceTemplate(componentClass))
    return false;
  return !state.definitions().some((other) => other.componentClass.prototype instanceof componentClass);
}

/** What the message names that the class's text may have too: a file or a path, or else a static. */
function cluesIn(message: string, { name }: ComponentDefinition): string[] {
  const quoted = Array.from(message.replace(/ Did you mean.*/, "").matchAll(/"([^"]+)"/g), ([, text = ""]) => text);
  return [
    ...quoted.filter((text) => text !== name && /[./]/.test(text)),
    ...STATICS.filter((key) => message.includes(key)),
  ];
}
