import { VOID } from "../../html/elements.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { normalized, SPACE, wordsOf } from "./characters.ts";
import { toCount } from "./conversions.ts";
import { type Filter, type Filters, keepingSafety } from "./filter.ts";

const MARK = unicodePattern("\\p{M}");

const BEYOND_LATIN = /[\u0300-\uffff]/;
const TAG_OR_WORD = new RegExp(`<|[^<>${SPACE}]+`, "g");
const TAG_OR_CHARACTER = /./gsu;

export const truncationFilters: Filters = {
  truncatechars: truncating(truncateCharacters),
  truncatechars_html: truncating((html, limit) =>
    truncateHtml(normalized(html), TAG_OR_CHARACTER, limit, limit - 1, "…"),
  ),
  truncatewords: truncating((text, limit) => {
    const words = wordsOf(text);
    if (words.length <= limit) return words.join(" ");
    const start = words.slice(0, limit).join(" ");
    return start.endsWith(" …") ? start : `${start} …`;
  }),
  truncatewords_html: truncating((html, limit) =>
    limit > 0 ? truncateHtml(html, TAG_OR_WORD, limit, limit, " …") : "",
  ),
};

function truncating(truncate: (text: string, limit: number) => string): Filter {
  return {
    argument: "required",
    apply(value, argument) {
      const limit = toCount(argument);
      return keepingSafety(value, (text) => (limit === undefined ? text : truncate(text, limit)));
    },
  };
}

function truncateCharacters(source: string, limit: number): string {
  if (!BEYOND_LATIN.test(source)) {
    return source.length > Math.max(limit, 0) ? `${source.slice(0, Math.max(limit - 1, 0))}…` : source;
  }
  const text = normalized(source);
  let count = 0;
  let index = 0;
  let end = 0;
  for (const character of text) {
    if (!isCombining(character)) {
      if (++count > limit) return `${text.slice(0, end)}…`;
      end = index;
    }
    index += character.length;
  }
  return text;
}

/**
 * Whether a character has a combining class. JavaScript shows that only through normalisation, which sorts such a mark
 * before U+0345, the one with the highest class.
 */
function isCombining(character: string): boolean {
  if (!MARK().test(character)) return false;
  return character === "\u0345" || !`\u0345${character}`.normalize("NFD").startsWith("\u0345");
}

/** If `html` has more than `limit` units of text, keeps the first `kept` and closes the elements open there. */
function truncateHtml(html: string, units: RegExp, limit: number, kept: number, ellipsis: string): string {
  const lastClose = html.lastIndexOf(">");
  const open = new OpenElements();
  let count = 0;
  let end = 0;
  units.lastIndex = 0;
  while (count <= limit) {
    const unit = units.exec(html);
    if (!unit) return html;
    if (unit[0] === "<" && unit.index < lastClose && html[unit.index + 1] !== ">") {
      units.lastIndex = html.indexOf(">", unit.index) + 1;
      if (count < kept) open.read(html.slice(unit.index, units.lastIndex));
    } else if ((unit[0] !== "<" || units === TAG_OR_CHARACTER) && ++count === kept) {
      end = units.lastIndex;
    }
  }
  return html.slice(0, end) + ellipsis + open.endTags();
}

class OpenElements {
  readonly #names: string[] = [];
  /** Spares a search of the stack for an end tag that closes nothing. */
  readonly #counts = new Map<string, number>();

  read(tag: string): void {
    const [, slash, name] = /^<(\/?)([a-z][^\s/>]*)/.exec(tag.toLowerCase()) ?? [];
    if (!name || VOID.has(name) || tag.endsWith("/>")) return;
    if (!slash) {
      this.#names.push(name);
      this.#tally(name, 1);
    } else if (this.#counts.get(name)) {
      for (const closed of this.#names.splice(this.#names.lastIndexOf(name))) this.#tally(closed, -1);
    }
  }

  endTags(): string {
    return this.#names.reduceRight((tags, name) => `${tags}</${name}>`, "");
  }

  #tally(name: string, change: number): void {
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + change);
  }
}
