// Reads half-typed text: what does not parse is blanked out, and what is left open is closed.
import { type Document, parseDocument } from "../check/documents.ts";
import { Lexer } from "../compiler/parse/lexer.ts";
import { ComponentError } from "../errors/error.ts";

const MOST_REPAIRS = 40;

/** The document with the nodes of its mended text, at their true offsets. Its problems stay those of the real text. */
export function mended(document: Document): Document {
  const { library, source, holder } = document;
  let text = source.masked ?? source.text;
  let attempt = document;
  for (let count = 0; !attempt.nodes && count < MOST_REPAIRS; count++) {
    const { error, span } = attempt.problems.at(-1) as Document["problems"][number];
    const isUnclosed = error instanceof ComponentError && error.code === "unclosed_tag";
    const [, element, tag] = /^(?:<(c-[^\s/>]+)|\{%-?\s*([^\s%]+))/.exec(text.slice(span.start, span.end)) ?? [];
    const closer = element ? `</${element}>` : `{% end${tag} %}`;
    // A closer that has not helped is not this tag's.
    text =
      isUnclosed && (count < MOST_REPAIRS / 2 || !text.endsWith(closer))
        ? text + closer
        : withoutTagAt(text, span.start);
    attempt = parseDocument(library, { ...source, masked: text }, holder);
  }
  return { ...document, nodes: attempt.nodes, all: attempt.all };
}

function withoutTagAt(text: string, offset: number): string {
  const lexer = new Lexer(text);
  for (let token = lexer.next(); token; token = lexer.next()) {
    const { start, end } = token;
    if (end > offset) return text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
  }
  return text;
}
