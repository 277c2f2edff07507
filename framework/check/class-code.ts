// What the text of a component's class shows. Unlike its prototype, the text has the methods that are fields too.
import { lineageOf } from "../component/base/component.ts";
import type { ComponentClass } from "../component/base/types.ts";

/** The text of a class and of those that it extends. */
export function codeOf(componentClass: ComponentClass): string {
  return [...lineageOf(componentClass)].join("\n");
}

/** Whether it has a method that may render something other than its template. */
export const mayReplaceTemplate = (componentClass: ComponentClass): boolean =>
  /\b(?:onRender|getTemplate)\b/.test(codeOf(componentClass));
