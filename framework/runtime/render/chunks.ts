// Concatenation builds a tree of pieces, which every garbage collection copies for as long as it lives. So long output
// is cut into flat chunks as it grows, and its pieces die young.

/** In characters. A chunk stays under the 128 kB from which V8 maps fresh memory for a string. */
export const CHUNK_LENGTH = 32_768;

const START = /^/;

/**
 * The same text in one piece, which V8 makes it for any regular expression. Text that is far too long for a chunk came
 * whole from an inner capture. It stays as it is, or each level would copy it again.
 */
export function flattened(text: string): string {
  if (text.length < 2 * CHUNK_LENGTH) START.test(text);
  return text;
}

/** Unlike `join`, this copies nothing until the text is read. */
export function concatenated(chunks: readonly string[]): string {
  let text = "";
  for (const chunk of chunks) text += chunk;
  return text;
}
