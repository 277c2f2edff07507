// Strings reach a component as plain strings. So that `<c-button @click="go()">` stays code there, a render notes what
// the author wrote for which attribute at which call, and what `json`, `escapejs` and `urlencode` have made.

import type { Site } from "../../errors/source.ts";
import type { HtmlContext } from "../../html/context/context.ts";
import type { Frame } from "../render/frame.ts";
import type { Place } from "../render/place.ts";
import type { Render } from "../render/render.ts";
import { andThen } from "../values/lift.ts";
import type { Encoded } from "./escapers.ts";

const written = new WeakMap<Render, Map<string, Set<object>>>();
/** The filters that escape, and what shows that one has changed a text. Other texts may equal plain data. */
const SIGNS = { json: /^["[{]/, escapejs: /\\u/, urlencode: /%/ };
/** How many components may pass an attribute on. */
const MOST_LEVELS = 64;

function note(render: Render, key: string, source: object): void {
  const notes = written.get(render) ?? new Map<string, Set<object>>();
  written.set(render, notes.set(key, (notes.get(key) ?? new Set()).add(source)));
}

/** Notes that the call at `site` gives this text to the attribute, and gives it back. */
export function vouch(frame: Frame, site: Site, attribute: string, text: unknown): unknown {
  if (text instanceof Promise) return andThen(text, (later) => vouch(frame, site, attribute, later));
  note(frame.render, `${attribute.toLowerCase()} ${text}`, site);
  return text;
}

/** Notes the result of a filter that is passed on before it prints, and gives it back. */
export function noteEncoded(frame: Frame, filter: keyof typeof SIGNS, text: unknown): unknown {
  if (text instanceof Promise) return andThen(text, (later) => noteEncoded(frame, filter, later));
  if (SIGNS[filter].test(String(text))) note(frame.render, ` ${filter} ${text}`, SIGNS);
  return text;
}

/** The filter that has made this text for such a context. */
export function encodedFor({ render }: Frame, { inner }: HtmlContext, text: string): Encoded {
  const notes = written.get(render);
  const filters = inner?.language === "js" ? (["json", "escapejs"] as const) : (["urlencode"] as const);
  return notes && filters.find((filter) => notes.has(` ${filter} ${text}`));
}

/** The calls that wrote this text for this attribute. */
export const callsThatWrote = ({ render }: Frame, attribute: string, text: string): ReadonlySet<object> | undefined =>
  written.get(render)?.get(`${attribute.toLowerCase()} ${text}`);

/** Whether one of the calls that led to `place` wrote it. */
export function isVouched(frame: Frame, place: Place, attribute: string, text: string): boolean {
  const calls = callsThatWrote(frame, attribute, text);
  let at: Place | null = place;
  for (let left = calls ? MOST_LEVELS : 0; at && left > 0; at = at.parent, left--)
    if (at.site && calls?.has(at.site)) return true;
  return false;
}
