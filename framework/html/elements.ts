// When HTML's parser ends an element that has no end tag.

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

export const VOID = names("area base br col embed hr img input link meta param source track wbr");
const HEADINGS = "h1 h2 h3 h4 h5 h6";
const BLOCKS = `article aside blockquote center details dialog dir dl fieldset figcaption figure footer form header hgroup
  hr listing main menu nav ol pre search section summary table ul xmp ${HEADINGS}`;
/** Nothing inside one of these ends an element outside it. */
const WALLS = "button caption foreignobject marquee object table td template th";
const SECTIONS = "caption colgroup tbody tfoot thead";
/** HTML ignores the slash in `<div/>`. SVG and other XML do not. */
const NEVER_SELF_CLOSING = names(
  `${BLOCKS} a b button canvas div em i iframe label li p script select small span strong td textarea th tr video`,
);

/** Start tags, the open elements that they end, and those that stop the search. Without any, only the innermost ends. */
const RULES: readonly (readonly [starts: string, ends: string, stops?: string])[] = [
  ["li", "li", `${BLOCKS} ${WALLS} dd dt`],
  ["dd dt", "dd dt", `${BLOCKS} ${WALLS} li`],
  [`${BLOCKS} address dd div dt li p`, "p", WALLS],
  [HEADINGS, HEADINGS],
  ["option optgroup hr", "option"],
  ["optgroup hr", "optgroup"],
  ["rb rp rt rtc", "rb rp rt"],
  ["a", "a", `${WALLS} svg`],
  ["button", "button", WALLS],
  ["td th", "td th caption colgroup", "table template"],
  ["tr", "td th tr caption colgroup", "table template"],
  [SECTIONS, `td th tr ${SECTIONS}`, "table template"],
  ["body", "head"],
];
const BY_START = new Map<string, { ends: ReadonlySet<string>; stops: ReadonlySet<string> | undefined }[]>();
for (const [starts, ends, stops] of RULES) {
  const rule = { ends: names(ends), stops: stops === undefined ? undefined : names(stops) };
  for (const start of names(starts)) BY_START.set(start, [...(BY_START.get(start) ?? []), rule]);
}

/** Bounds the search, so that deep trees take linear time. */
const MOST_LEVELS = 32;

/** Takes the elements that the start tag `tag` ends off `open`. */
export function endImplied(open: string[], tag: string): void {
  for (const { ends, stops } of BY_START.get(tag) ?? []) {
    const lowest = Math.max(0, open.length - (stops ? MOST_LEVELS : 1));
    for (let level = open.length - 1; level >= lowest; level--) {
      const name = open[level] as string;
      if (ends.has(name)) open.length = level;
      else if (stops?.has(name)) break;
    }
  }
}

/** Whether the element ends with its start tag. */
export function isEmptyElement(open: readonly string[], tag: string, isSelfClosing: boolean): boolean {
  if (VOID.has(tag) || !isSelfClosing) return VOID.has(tag);
  return !(NEVER_SELF_CLOSING.has(tag) || tag.includes("-")) || open.includes("svg") || open.includes("math");
}
