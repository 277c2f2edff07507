// What is open at the cursor, read from the text alone, since half-typed text does not parse.

export interface Opening {
  /** What closes it: `}}`, `%}`, `/>`, a quote or a bracket. */
  readonly closer: string;
  readonly start: number;
  /** Whether its inside is an expression, as it is in the quotes of `:name="…"` but not in other quotes. */
  readonly isCode: boolean;
}

const MARKS = /\{#.*?#\}|\{[{%]|[}%]\}|<c-|["'()[\]{}>]/gs;
const CLOSERS: Readonly<Record<string, string>> = { "{{": "}}", "{%": "%}", "<c-": "/>", "(": ")", "[": "]", "{": "}" };

const isQuote = (mark: string | undefined): boolean => mark === '"' || mark === "'";

/** The constructs that are open at the end of `text`, the outermost first. */
export function openingsIn(text: string): Opening[] {
  const open: Opening[] = [];
  MARKS.lastIndex = 0;
  for (let match = MARKS.exec(text); match; match = MARKS.exec(text)) {
    const { 0: mark, index: start } = match;
    const inner = open.at(-1);
    const push = (closer: string, isCode: boolean): number => open.push({ closer, start, isCode });
    if (mark === "}}" && inner?.closer === "}") {
      open.pop();
      MARKS.lastIndex--;
    } else if (mark === "{{" || mark === "{%" || (mark === "<c-" && !isQuote(inner?.closer))) {
      // Only a string or an element holds a tag. Anything else that is open here was left unfinished.
      if (mark === "<c-" || (inner?.isCode ?? false)) open.length = 0;
      push(CLOSERS[mark] as string, mark !== "<c-");
    } else if (!inner) continue;
    else if (mark === inner.closer || (mark === ">" && inner.closer === "/>")) open.pop();
    else if (isQuote(mark) && (inner.isCode || inner.closer === "/>"))
      push(mark, inner.closer === "/>" && /\s:[^\s:=]+=$/.test(text.slice(inner.start, start)));
    else if (inner.isCode && mark.length === 1 && CLOSERS[mark]) push(CLOSERS[mark], true);
    else if (inner.isCode && (mark === "}}" || mark === "%}")) open.length = 0;
  }
  return open;
}
