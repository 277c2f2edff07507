// HTML as a list of pieces, with gaps for what must be new in each response.
import { ID_COUNTER_LENGTH } from "../../runtime/render/ids.ts";

/** Text, the number of an instance id, or null for the CSP nonce. */
export type Piece = string | number | null;

/** A shorter nonce could occur in the text by chance, so it only counts inside its attribute. */
const UNMISTAKABLE = 16;

export function toPieces(html: string, ids: ReadonlySet<string>, nonce: string | undefined): Piece[] {
  const prefixes = new Set(Array.from(ids, (id) => id.slice(0, -ID_COUNTER_LENGTH)));
  const patterns = Array.from(prefixes, (prefix) => `${prefix}[\\da-z]{${ID_COUNTER_LENGTH}}`);
  if (nonce) {
    const literal = nonce.replace(/\W/g, "\\$&");
    patterns.push(nonce.length < UNMISTAKABLE ? `(?<=nonce=["'])${literal}(?=["'])` : literal);
  }
  if (patterns.length === 0) return [html];
  const numbers = new Map<string, number>();
  return html.split(new RegExp(`(${patterns.join("|")})`)).map((text, index) => {
    if (index % 2 === 0) return text;
    if (!ids.has(text)) return text === nonce ? null : text;
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text) as number;
  });
}

export function fromPieces(pieces: readonly Piece[], newId: () => string, nonce: string | undefined): string {
  const ids = new Map<number, string>();
  let html = "";
  for (const piece of pieces) {
    if (typeof piece === "number" && !ids.has(piece)) ids.set(piece, newId());
    html += typeof piece === "number" ? ids.get(piece) : (piece ?? nonce ?? "");
  }
  return html;
}
