const MARKER_START = "<!--hc:";

/** Captures the class ids, which are separated by spaces. */
export const MARKERS = /<!--hc:([\w -]*)-->/g;

export function markerFor(definitions: readonly { readonly classId: string }[]): string {
  return definitions.length > 0 ? `${MARKER_START}${definitions.map(({ classId }) => classId).join(" ")}-->` : "";
}
