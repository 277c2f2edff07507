// Where HTML passes through code that only knows strings, such as `hono/html`, its needs travel in a comment.
import type { ComponentDefinition } from "../registry/definition.ts";

const MARKER_START = "<!--hc:";

/** Captures the class ids, which are separated by spaces. */
export const MARKERS = /<!--hc:([\w -]*)-->/g;

export function markerFor(definitions: readonly ComponentDefinition[]): string {
  return definitions.length > 0 ? `${MARKER_START}${definitions.map(({ classId }) => classId).join(" ")}-->` : "";
}
