import { isJsxNode, isSafe, SafeString, safe } from "./safe.ts";

const SPECIAL = /["&'<>]/;

let lastPath = "/";

/**
 * Notes a URL that starts with a path and has nothing to escape. It is mostly printed next, and searching it then would
 * first copy its pieces together.
 */
export function notePlainPath(url: string): string {
  lastPath = url;
  return url;
}

export const isNotedPath = (text: unknown): boolean => text === lastPath;

/** Escapes text for element content and quoted attribute values. */
export function escapeText(text: string): string {
  // Starting a regular expression costs as much as reading a dozen characters.
  if (text.length < 12) return hasSpecial(text) ? withEntities(text) : text;
  if (text === lastPath) return text;
  if (text.length > 128) return escapeLong(text);
  return SPECIAL.test(text) ? withEntities(text) : text;
}

const SPECIALS = ["&", "<", ">", '"', "'"];

/** A search for one character reads many bytes at a time, so five of those beat one pass over long text. */
function escapeLong(text: string): string {
  let html = text;
  // The ampersand comes first, as every entity has one.
  for (const special of SPECIALS)
    if (text.includes(special)) html = html.replaceAll(special, entityFor(special.charCodeAt(0)) as string);
  return html;
}

/** It names the characters again, since calling `entityFor` here slows a whole render. */
function hasSpecial(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 63 && (code === 34 || code === 38 || code === 39 || code === 60 || code === 62)) return true;
  }
  return false;
}

function withEntities(text: string): string {
  let html = "";
  let from = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const entity = code > 62 ? undefined : entityFor(code);
    if (entity === undefined) continue;
    html += text.slice(from, index) + entity;
    from = index + 1;
  }
  return from === 0 ? text : html + text.slice(from);
}

function entityFor(code: number): string | undefined {
  switch (code) {
    case 34:
      return "&quot;";
    case 38:
      return "&amp;";
    case 39:
      return "&#x27;";
    case 60:
      return "&lt;";
    case 62:
      return "&gt;";
    default:
      return undefined;
  }
}

/**
 * Turns a value into safe HTML. What is already safe stays as it is, so nothing is escaped twice.
 *
 * @example
 * safe(`<b>${escape(name)}</b>`);
 */
export function escapeValue(value: unknown): SafeString {
  if (isSafe(value)) return safe(value);
  if (isJsxNode(value)) return safe(String(value));
  const text = String(value ?? "");
  return new SafeString(escapeText(text), text);
}
