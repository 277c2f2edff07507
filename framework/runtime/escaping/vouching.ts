// Strings reach a component as plain strings. So that `<c-button @click="go()">` stays code there, a render notes what
// the author wrote for which attribute at which call, and which JSON the `json` filter made.

import type { Site } from "../../errors/source.ts";
import type { Frame } from "../render/frame.ts";
import type { Place } from "../render/place.ts";
import type { Render } from "../render/render.ts";
import { andThen } from "../values/lift.ts";

const written = new WeakMap<Render, Map<string, Set<object>>>();
const JSON_TEXT = {};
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

/** Notes JSON, unless it is a number or a word, which other text may equal. */
export function noteJson(frame: Frame, json: unknown): unknown {
  if (json instanceof Promise) return andThen(json, (later) => noteJson(frame, later));
  if (/^["[{]/.test(String(json))) note(frame.render, ` ${json}`, JSON_TEXT);
  return json;
}

export const isJson = ({ render }: Frame, text: string): boolean => written.get(render)?.has(` ${text}`) ?? false;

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
