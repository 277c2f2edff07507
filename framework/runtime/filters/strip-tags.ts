const MAX_PASSES = 50;
const MARKUP_START = /<[a-z/!?]/gi;
const TAG_END_OR_VALUE = />|=\s*(["'])/g;
const RAW_TEXT_START = /<(script|style)[\s/>]/iy;

/** Removes tags and comments, and keeps the text between them as it is. */
export function stripTags(html: string): string {
  let text = html;
  // Removing a tag can join the pieces of another, as in "<<b>i>".
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const stripped = text.includes(">") ? stripOnce(text) : text;
    if (stripped.length === text.length) return text;
    text = stripped;
  }
  return text.replaceAll("<", "");
}

function stripOnce(html: string): string {
  let text = "";
  let from = 0;
  for (let start = search(html, MARKUP_START, 0); start < html.length; ) {
    text += html.slice(from, start);
    from = markupEnd(html, start);
    // What never ends is text if no ">" follows. Otherwise it hides the rest, as it does in a browser.
    if (from < 0) return html.includes(">", start) ? text : text + html.slice(start);
    RAW_TEXT_START.lastIndex = start;
    const rawElement = RAW_TEXT_START.exec(html)?.[1];
    start = search(html, rawElement ? new RegExp(`</${rawElement}`, "gi") : MARKUP_START, from);
  }
  return text + html.slice(from);
}

function search(html: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(html)?.index ?? html.length;
}

/** The index after the tag, comment or declaration at `start`; -1 if it never ends. */
function markupEnd(html: string, start: number): number {
  if (html.startsWith("<!--", start)) return after(html, "-->", start + 2);
  if (html.startsWith("<![CDATA[", start)) return after(html, "]]>", start);
  if ("/!?".includes(html.charAt(start + 1))) return after(html, ">", start);
  for (let index = start; index >= 0; ) {
    TAG_END_OR_VALUE.lastIndex = index;
    const match = TAG_END_OR_VALUE.exec(html);
    if (!match) break;
    if (!match[1]) return TAG_END_OR_VALUE.lastIndex;
    index = after(html, match[1], TAG_END_OR_VALUE.lastIndex);
  }
  return -1;
}

function after(html: string, end: string, from: number): number {
  const index = html.indexOf(end, from);
  return index < 0 ? -1 : index + end.length;
}
