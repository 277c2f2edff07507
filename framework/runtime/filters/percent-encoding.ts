const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Encodes everything but letters, digits, `_.-~` and the ASCII characters in `kept`. */
export function percentEncode(text: string, kept: string): string {
  return text.replace(/[^\w.~-]/gu, (character) => {
    if (character < "\x80") return kept.includes(character) ? character : encodeByte(character.charCodeAt(0));
    // Unlike encodeURIComponent, this takes a lone surrogate.
    return Array.from(encoder.encode(character), encodeByte).join("");
  });
}

function encodeByte(byte: number): string {
  return `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** Unlike decodeURIComponent, leaves a stray `%` alone and reads broken UTF-8 as U+FFFD. */
export function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    decoder.decode(Uint8Array.from(run.slice(1).split("%"), (hex) => Number.parseInt(hex, 16))),
  );
}
