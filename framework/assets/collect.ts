// Picks up the dependencies that reached finished HTML as text: markers, and the manifests of embedded fragments.

import type { Need } from "../component/registry/render.ts";
import type { RegistryState } from "../component/registry/state.ts";
import type { HeadContent } from "../runtime/render/head.ts";
import { MARKERS, takeHeadMarkers } from "../runtime/render/markers.ts";
import { MANIFEST_START, MANIFESTS, type Manifest } from "./manifest.ts";
import { finder } from "./positions.ts";

/** Both the markers and the placeholders of the two dependency tags start like this. */
export const findComment = finder("<!--hc", "!");

export const findManifest = finder(MANIFEST_START, "j");

export function takeMarkers(state: RegistryState, html: string, found: Set<Need>, heads: HeadContent[]): string {
  const rest = html.replace(MARKERS, (_marker, classIds: string) => {
    for (const classId of classIds.split(" ")) {
      const definition = state.byClassId(classId);
      if (definition) found.add(definition);
    }
    return "";
  });
  return takeHeadMarkers(rest, heads);
}

/** A manifest of another registry's components stays where it is, for the browser script to read. */
export function takeManifests(state: RegistryState, html: string, found: Set<Need>): string {
  return html.replace(MANIFESTS, (tag, json: string) => {
    const definitions = classIdsIn(json)?.map((classId) => state.byClassId(classId));
    if (!definitions?.every((definition) => definition !== undefined)) return tag;
    for (const definition of definitions) found.add(definition);
    return "";
  });
}

function classIdsIn(json: string): string[] | undefined {
  try {
    const { components }: Manifest = JSON.parse(json);
    return Array.isArray(components) ? components : undefined;
  } catch {
    return undefined;
  }
}
