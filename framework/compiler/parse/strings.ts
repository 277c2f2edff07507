const INNER_MARKS = /\\.|["']|\{[{%]|[}%]\}/gs;
/** What follows a string that has ended. */
const AFTER_STRING = /[\s,:|)\]}%/]|^$/;

/** The offset after the string that opens at `start`, or -1 when it never closes. */
export function endOfString(text: string, start: number): number {
  const end = nextQuote(text, start);
  const content = text.slice(start + 1, end - 1);
  const opener = Math.max(content.lastIndexOf("{{"), content.lastIndexOf("{%"));
  if (end < 0 || opener < 0 || /[}%]\}/.test(content.slice(opener))) return end;
  // The quote stands inside a value, as in "on {{ day|date:"Y" }}", unless the string only holds an opener: "{{".
  const opensString = /[:(=,[\s]$/.test(content) && content.slice(opener + 2).trim() !== "";
  return opensString || !AFTER_STRING.test(text.charAt(end)) ? (endPastValues(text, start) ?? end) : end;
}

function nextQuote(text: string, start: number): number {
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === text[start]) return index + 1;
  }
  return -1;
}

function endPastValues(text: string, start: number): number | undefined {
  let closer: string | undefined;
  INNER_MARKS.lastIndex = start + 1;
  for (let match = INNER_MARKS.exec(text); match; match = INNER_MARKS.exec(text)) {
    const [mark] = match;
    if (mark === closer) closer = undefined;
    else if (mark[0] === "{" && closer) return undefined;
    else if (mark[0] === "{") closer = mark === "{{" ? "}}" : "%}";
    else if (mark === text[start] && !closer) return match.index + 1;
    else if (mark.length === 1 && closer) {
      const end = nextQuote(text, match.index);
      if (end < 0) return undefined;
      INNER_MARKS.lastIndex = end;
    }
  }
  return undefined;
}
