// Finds places in finished HTML. Every render passes through here, so the usual cases read little of the text.

/** A comment, an element whose content is not markup, or a tag. What is left open runs to the end of the text. */
const TOKEN =
  /<!--.*?(?:-->|$)|<(script|style|textarea|title|noscript|template)(?=[\s/>]).*?(?:<\/\1\s*>|$)|<([!/]?[a-z][^\s/>]*)(?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*(?:>|$)/gis;
export const HEAD_CONTENT = /^(?:!doctype|html|head|meta|link|base|script|style|title|noscript|template)$/i;
const PROLOGUE = /\s*(?:<!--.*?-->|<\?xml[^>]*>)/sy;
const PAGE_START = /\s*<(?:!doctype\s+html|html|head|body)[\s>]/iy;
const PAGE_END = /<\/body\s*>\s*(?:<\/html\s*>\s*)?$/i;
const BODY_START = /(?:<\/head\s*>[^<]*)?<body(?:\s(?:[^>"']|"[^"]*"|'[^']*')*)?>/iy;
/** How many characters from its end tell whether a text ends a page. */
export const TAIL = 64;
/** For a longer needle V8 gives up its quickest search after a few false starts. */
const QUICK_NEEDLE = 6;

/**
 * Makes an `indexOf` for `needle`. It searches from the needle's `rare` character: from a common one,
 * such as "<", the same search takes thirty times as long.
 */
export function finder(needle: string, rare: string): (html: string, from?: number) => number {
  const offset = needle.indexOf(rare);
  const rest = needle.slice(offset, offset + QUICK_NEEDLE);
  return (html, from = 0) => {
    for (let at = html.indexOf(rest, from + offset); at >= 0; at = html.indexOf(rest, at + 1)) {
      if (html.startsWith(needle, at - offset)) return at - offset;
    }
    return -1;
  };
}

/** A match holds the name of an element that it spans whole, or else that of a single tag, or neither for a comment. */
export function tokensOf(html: string): Iterable<RegExpExecArray> {
  TOKEN.lastIndex = 0;
  return html.matchAll(TOKEN);
}

/** Whether `html` is a whole page. */
export function isPage(html: string): boolean {
  let start = 0;
  for (PROLOGUE.lastIndex = 0; PROLOGUE.test(html); ) start = PROLOGUE.lastIndex;
  PAGE_START.lastIndex = start;
  return PAGE_START.test(html) || endsPage(html);
}

export const endsPage = (html: string): boolean => PAGE_END.test(html.slice(-TAIL));

/** Where the head ends: at `</head>`, or, as for a browser, at the first tag that cannot be in one. */
export function endOfHead(html: string): number {
  let end = 0;
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(html); token; token = TOKEN.exec(html)) {
    const name = token[1] ?? token[2];
    if (name === undefined) continue;
    if (!HEAD_CONTENT.test(name)) return html.slice(end, token.index).trim() && end === 0 ? 0 : token.index;
    end = TOKEN.lastIndex;
  }
  return end;
}

/** Where the `<body>` tag ends, if it follows the head. Otherwise -1. */
export function startOfBody(html: string): number {
  BODY_START.lastIndex = endOfHead(html);
  return BODY_START.test(html) ? BODY_START.lastIndex : -1;
}

/** Where the body ends: at the last real `</body>`, else at `</html>`, else at the end of the text. */
export function endOfBody(html: string): number {
  const tail = html.slice(-TAIL);
  const inTail = tail.search(PAGE_END);
  if (inTail >= 0) return html.length - tail.length + inTail;
  let bodyEnd: number | undefined;
  let htmlEnd: number | undefined;
  for (const token of tokensOf(html)) {
    const name = token[2]?.toLowerCase();
    if (name === "/body") bodyEnd = token.index;
    else if (name === "/html") htmlEnd = token.index;
  }
  return bodyEnd ?? htmlEnd ?? html.length;
}

/** Text to put at a position, in place of that many characters. */
export type Edit = [position: number, text: string, removed?: number];

/** Puts each text at its position. Texts for the same position keep their order. */
export function insertAll(html: string, insertions: Edit[]): string {
  let output = "";
  let from = 0;
  for (const [position, text, removed = 0] of insertions.sort(([a], [b]) => a - b)) {
    output += html.slice(from, position) + text;
    from = position + removed;
  }
  return output + html.slice(from);
}
