// How dependencies get through code that handles only strings.
import { HeadContent, isHead, isNotHead } from "./head.ts";

const MARKER_START = "<!--hc:";

/** Captures the class ids, which are separated by spaces. */
export const MARKERS = /<!--hc:([\w -]*)-->/g;

const HEAD_START = "<!--hc-head-->";
const HEAD_END = "</template><!--/hc-head-->";
/** A component around it may have marked both tags as its roots. */
const HEAD_OPENING = /(<title\b[^<]*<\/title>)?<template data-hc-head=""[^<>]*>/iy;

export function markerFor(dependencies: readonly ({ readonly classId: string } | HeadContent)[]): string {
  const ids = dependencies.filter(isNotHead<{ readonly classId: string }>).map(({ classId }) => classId);
  const heads = dependencies.filter(isHead).map(({ html }) => headMarker(html));
  return (ids.length > 0 ? `${MARKER_START}${ids.join(" ")}-->` : "") + heads.join("");
}

/**
 * The content is markup and not a comment's text, so a visitor cannot get any past a sanitizer by writing a marker.
 * `title` stays outside the template, where htmx finds it.
 */
export function headMarker(html: string, title = ""): string {
  return `${HEAD_START}${title}<template data-hc-head="">${html}${HEAD_END}`;
}

/** Moves what the head markers in `html` hold to `found`. */
export function takeHeadMarkers(html: string, found: HeadContent[]): string {
  let rest = "";
  let from = 0;
  for (let at = html.indexOf(HEAD_START); at >= 0; at = html.indexOf(HEAD_START, Math.max(from, at + 1))) {
    HEAD_OPENING.lastIndex = at + HEAD_START.length;
    const opening = HEAD_OPENING.exec(html);
    if (!opening) continue;
    const end = html.indexOf(HEAD_END, HEAD_OPENING.lastIndex);
    if (end < 0) break;
    found.push(new HeadContent((opening[1] ?? "") + html.slice(HEAD_OPENING.lastIndex, end)));
    rest += html.slice(from, at);
    from = end + HEAD_END.length;
  }
  return rest + html.slice(from);
}
