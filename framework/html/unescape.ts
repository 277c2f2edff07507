/** The names that escapers write, that people type, and that shape a URL or code. HTML's list has over 2,000. */
const NAMED = new Map(
  `amp& lt< gt> quot" apos' nbsp\u00a0 shy\u00ad ensp\u2002 emsp\u2003 thinsp\u2009 ndash– mdash— hellip… middot· bull•
   lsquo‘ rsquo’ ldquo“ rdquo” laquo« raquo» lsaquo‹ rsaquo› larr← uarr↑ rarr→ darr↓ harr↔ times× divide÷ minus− plusmn±
   ne≠ le≤ ge≥ deg° copy© reg® trade™ sect§ para¶ euro€ pound£ yen¥ cent¢ check✓ hearts♥
   colon: sol/ bsol\\ quest? num# equals= grave\` lpar( rpar) Tab\t`
    .split(/[ \n]+/)
    .map((entry) => [entry.slice(0, -1), entry.slice(-1)]),
).set("NewLine", "\n");
const REFERENCE = /&(?:([a-zA-Z]{2,7})|#(\d{1,7}|[xX][\da-fA-F]{1,6}));/g;

/** Undoes escaping: numeric references, and the common named ones. Other names stay as they are. */
export function unescapeText(html: string): string {
  if (!html.includes("&")) return html;
  return html.replace(REFERENCE, (reference, name: string | undefined, digits: string) => {
    if (name) return NAMED.get(name) ?? reference;
    const code = Number(`0${digits}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
  });
}
