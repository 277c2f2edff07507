/**
 * A regular expression with Unicode properties, which is made when it is first asked for. For each `\p` in a literal,
 * V8 reads Unicode's tables while the code loads, even in a function that never runs. The flag "u" is implied.
 */
export function unicodePattern(source: string, flags = ""): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, `u${flags}`));
}
