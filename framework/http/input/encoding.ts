// Keeps text as text in URLs, selectors and headers. A header holds printable ASCII only.
import { toJson } from "../../html/json.ts";

const NOT_PRINTABLE = /[^ -~]/gu;

const hex = (code: number | undefined, width: number): string => (code ?? 0).toString(16).padStart(width, "0");

const cssEscape = (character: string): string => `\\${hex(character.codePointAt(0), 1)} `;

/** Like `encodeURIComponent`, which throws on half a surrogate pair. */
export function encodePart(text: string): string {
  return encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, "\ufffd"));
}

/** Like `decodeURIComponent`, but a broken escape is read as browsers read it. */
export function decodePart(text: string): string {
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return new URLSearchParams(`v=${text.replace(/[&+]/g, encodeURIComponent)}`).get("v") ?? text;
  }
}

/** A plain form sends a line break as CR LF, and htmx as LF. */
export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** A URL for a header. Escapes that it already has are kept. */
export function headerUrl(url: string | URL): string {
  return String(url).replace(/[^!-~]+/gu, encodePart);
}

export function headerJson(value: unknown): string {
  return toJson(value).replace(/[^ -~]/g, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`);
}

export function headerSelector(selector: string): string {
  return selector.replace(/[\t\n\r]/g, " ").replace(NOT_PRINTABLE, cssEscape);
}

export function idSelector(id: string): string {
  return `#${id.replace(/^[\d-]|[^\w-]/gu, cssEscape)}`;
}
