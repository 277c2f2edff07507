import type { Message } from "../../runtime/locale/catalogue.ts";

/** One use of a message in the source. */
export interface MessageUse extends Message {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  /** The translation that a new entry starts with. */
  readonly initial?: string | undefined;
  /** A comment for translators. */
  readonly note?: string | undefined;
}

const NOTE = /(?:\{#|\{% comment %\}|\/\/|\/\*)\s*(Translators:.*?)\s*(?:#\}|\{% endcomment %\}|\*\/|$)/m;

/** Where `offset` is, with a "Translators:" comment on that line or the one above. */
export function placeOf(file: string, text: string, offset: number): Pick<MessageUse, "file" | "line" | "note"> {
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, note: NOTE.exec(lines.slice(-2).join("\n"))?.[1] };
}
