// Where in a page's HTML the text that has been written so far ends.
import { HEAD_CONTENT } from "../assets/positions.ts";
import { HtmlScanner } from "../html/scanner.ts";

/** Inside these, a tag that we add would be inert, or would mean something else. */
const CLOSED = new Set(["template", "noscript", "svg", "math", "colgroup"]);
const STARTS_WITH = /^(?:\s|<!--.*?-->)*(?:<([a-z][^\s/>]*)|$)/is;
const ROW = ["<tr><td>", "</td></tr>"] as const;
/** For each part of a table: what it may hold, and the tags that make anything else fit. */
const TABLE_PARTS: Readonly<Record<string, readonly [fits: RegExp, before: string, after: string]>> = {
  table: [/^(?:tr|tbody|thead|tfoot|caption)$/i, `<tbody>${ROW[0]}`, `${ROW[1]}</tbody>`],
  tbody: [/^tr$/i, ...ROW],
  thead: [/^tr$/i, ...ROW],
  tfoot: [/^tr$/i, ...ROW],
  tr: [/^t[dh]$/i, "<td>", "</td>"],
};

export class Position {
  readonly #scanner = new HtmlScanner();
  isInBody = false;

  /** The position at the start of a part that will go here. */
  inside(): Position {
    const inner = new Position();
    inner.isInBody = true;
    inner.#scanner.open = this.#scanner.open.slice(-1);
    return inner;
  }

  feed(html: string): void {
    if (this.isInBody) this.#scanner.feed(html);
    else
      this.#scanner.feed(html, (_offset, name) => {
        this.isInBody ||= !HEAD_CONTENT.test(name) && !this.#scanner.open.some((outer) => CLOSED.has(outer));
      });
  }

  /** Whether what stands here can be replaced later. */
  get canDefer(): boolean {
    const { state, open } = this.#scanner;
    return this.isInBody && state === "text" && !open.some((name) => CLOSED.has(name));
  }

  /** Whether tags of our own can go here. */
  get takesTags(): boolean {
    return this.canDefer && !this.#scanner.open.includes("select");
  }

  /** Feeds `html`, and gives the first offset in it at which tags can go, or -1. */
  feedFindingGap(html: string): number {
    let at = 0;
    while (!this.takesTags && at < html.length) {
      const end = html.indexOf(">", at) + 1 || html.length;
      this.feed(html.slice(at, end));
      at = end;
    }
    const gap = this.takesTags ? at : -1;
    this.feed(html.slice(at));
    return gap;
  }

  /** The tags around `html` without which the parser would move it out of the table that it is in. */
  wrapperFor(html: string): readonly [before: string, after: string] {
    const name = this.#scanner.open.at(-1) ?? "";
    const [fits, before = "", after = ""] = Object.hasOwn(TABLE_PARTS, name) ? (TABLE_PARTS[name] ?? []) : [];
    const first = STARTS_WITH.exec(html);
    const isFitting = first && (first[1] === undefined || fits?.test(first[1]));
    return isFitting ? ["", ""] : [before, after];
  }
}
