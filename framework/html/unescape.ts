const NAMED = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\u00a0" };
const REFERENCE = /&(?:(amp|lt|gt|quot|apos|nbsp)|#(\d{1,7}|[xX][\da-fA-F]{1,6}));/g;

/** Undoes escaping: numeric references, and the few named ones that escapers write. Other names stay as they are. */
export function unescapeText(html: string): string {
  if (!html.includes("&")) return html;
  return html.replace(REFERENCE, (_reference, name: keyof typeof NAMED | undefined, digits: string) => {
    if (name) return NAMED[name];
    const code = Number(`0${digits}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
  });
}
