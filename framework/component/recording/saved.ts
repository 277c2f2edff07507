// The stored form of a recording.
import type { Piece } from "./pieces.ts";
import type { RecordedRead, SavedSource } from "./reads.ts";
import { OUTSIDE } from "./reads.ts";

/** Raise it with any change to this shape, or to the marks that components leave in HTML. */
export const VERSION = 1;
/** Of output that has `heads`, which a reader of the first version would lose. The keys are the same for both. */
export const VERSION_WITH_HEADS = 2;

export interface SavedOutput {
  readonly version: typeof VERSION | typeof VERSION_WITH_HEADS;
  readonly html: readonly Piece[];
  /** What each `{% head %}` in it rendered. */
  readonly heads?: readonly (readonly Piece[])[] | undefined;
  /** How many of the first `sources` are components whose assets the HTML needs. */
  readonly needs: number;
  readonly sources: readonly SavedSource[];
  readonly reads: readonly RecordedRead[];
}

const all = <T>(list: readonly T[], test: (item: T) => boolean): boolean => Array.isArray(list) && list.every(test);

const isPiece = (piece: Piece): boolean => piece === null || typeof piece === "string" || typeof piece === "number";

/** Undefined for anything that is not saved output of these versions. */
export function parseSaved(text: unknown): SavedOutput | undefined {
  try {
    const saved: SavedOutput = typeof text === "string" && JSON.parse(text);
    const isWhole =
      saved.version === (saved.heads ? VERSION_WITH_HEADS : VERSION) &&
      typeof saved.needs === "number" &&
      all([saved.html, ...(saved.heads ?? [])], (pieces) => all(pieces, isPiece)) &&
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
