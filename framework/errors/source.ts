/** A template's text and where it came from. */
export interface TemplateSource {
  /** Shown in errors. */
  readonly name: string;
  /** Where relative names such as "./row.html" start from, if not from `name`. */
  readonly base?: string | undefined;
  readonly text: string;
  readonly file?: string | undefined;
  /** Whether it is a component's own template. */
  readonly isComponent?: boolean | undefined;
  /** What to parse in place of `text`: the same length, with parts that are not template blanked out. */
  readonly masked?: string | undefined;
}

/** A range of a template's text, as offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A range of a particular template. */
export interface Site extends Span {
  readonly source: TemplateSource;
  /** The components around it that a render does not enter, since their templates are part of their caller's code. */
  readonly inside?: InlinedLink;
}

export interface InlinedLink {
  readonly outer: InlinedLink | undefined;
  readonly name: string;
  /** Its call. */
  readonly site: Site;
}

const LINE_BREAK = /\r\n?|\n/;
const CONTEXT_LINES = 2;
const FRAME_WIDTH = 120;

/** The line and column of an offset, both from 1. */
export function positionOf(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(LINE_BREAK);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** The lines around a span, numbered, with the span underlined. */
export function codeFrame(text: string, span: Span): string {
  const { line, column } = positionOf(text, span.start);
  const first = Math.max(1, line - CONTEXT_LINES);
  const lines = text.split(LINE_BREAK, line + CONTEXT_LINES).slice(first - 1);
  const gutter = String(first + lines.length - 1).length;
  // A long line is shown as a window around the span.
  const shift = column > FRAME_WIDTH - 20 ? column - FRAME_WIDTH / 2 : 0;
  return lines
    .map((whole, index) => {
      const shown = whole.slice(shift, shift + FRAME_WIDTH);
      const row = `${String(first + index).padStart(gutter)} | ${shown}`.trimEnd();
      if (first + index !== line) return `  ${row}`;
      const indent = shown.slice(0, column - 1 - shift).replace(/[^\t]/g, " ");
      const width = Math.max(1, Math.min(span.end - span.start, shown.length - indent.length));
      return `> ${row}\n  ${" ".repeat(gutter)} | ${indent}${"^".repeat(width)}`;
    })
    .join("\n");
}
