import { escapeText } from "../html/escape.ts";

const COLORS = { component: "#1d4ed8", slot: "#be123c" };
const PAGE = /^(\s*(?:<!--.*?-->\s*)*<(?:!doctype|html)\b.*?<body\b[^>]*>)(.*)(<\/body\s*>.*)$/is;
/** A browser would move a box around one of these somewhere else, or drop it. */
const UNBOXABLE =
  /^\s*<(?:!doctype|html|head|body|title|meta|link|base|t[rdh]|thead|tbody|tfoot|caption|col|colgroup|option|optgroup)[\s/>]/i;

/** Puts a labelled box around `html`, or around what is in its body. */
export function boxed(kind: keyof typeof COLORS, label: string, html: string): string {
  const [, before = "", content = html, after = ""] = PAGE.exec(html) ?? [];
  if (UNBOXABLE.test(content)) return html;
  const color = COLORS[kind];
  const caption = `<span style="color:${color};font:bold 12px monospace">${escapeText(label)}: </span>`;
  return `${before}<div class="${kind}-highlight" style="border:1px solid ${color}">${caption}${content}</div>${after}`;
}
