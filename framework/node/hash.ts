import { createHash } from "node:crypto";

/** Matches what `contentHash` gives. */
export const HASH = "[0-9a-f]{12}";

export function contentHash(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 12);
}
