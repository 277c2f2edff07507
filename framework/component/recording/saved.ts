// The stored form of a recording.
import type { Piece } from "./pieces.ts";
import type { RecordedRead, SavedSource } from "./reads.ts";
import { OUTSIDE } from "./reads.ts";

/** Raise it with any change to this shape, or to the marks that components leave in HTML. */
export const VERSION = 1;

export interface SavedOutput {
  readonly version: typeof VERSION;
  readonly html: readonly Piece[];
  /** How many of the first `sources` are components whose assets the HTML needs. */
  readonly needs: number;
  readonly sources: readonly SavedSource[];
  readonly reads: readonly RecordedRead[];
}

const all = <T>(list: readonly T[], test: (item: T) => boolean): boolean => Array.isArray(list) && list.every(test);

/** Undefined for anything that is not saved output of this version. */
export function parseSaved(text: unknown): SavedOutput | undefined {
  try {
    const saved: SavedOutput = typeof text === "string" && JSON.parse(text);
    const isWhole =
      saved.version === VERSION &&
      typeof saved.needs === "number" &&
      all(saved.html, (piece) => piece === null || typeof piece === "string" || typeof piece === "number") &&
      all(saved.sources, ({ kind, name }) => ["component", "template"].includes(kind) && typeof name === "string") &&
      all(
        saved.reads,
        ({ kind, name, found }) => OUTSIDE.includes(kind) && typeof name === "string" && typeof found === "boolean",
      );
    return isWhole ? saved : undefined;
  } catch {
    return undefined;
  }
}
