import { endImplied, isEmptyElement } from "./elements.ts";

/** Where in HTML's grammar a position is. `tag` is between attributes, `equals` is just before a value. */
export type HtmlState =
  | "text"
  | "open"
  | "name"
  | "tag"
  | "attribute"
  | "equals"
  | "unquoted"
  | '"'
  | "'"
  | "comment"
  | "declaration"
  | "raw";

/** Told of each start tag: the offset where its attributes end, and whether no element encloses it. */
export type StartTagListener = (offset: number, name: string, isRoot: boolean) => void;

export const RAW = new Map(
  ["script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes"].map((name) => [
    name,
    new RegExp(`</${name}`, "gi"),
  ]),
);
const NAME_END = /[\s/>]/g;
const ATTRIBUTE_END = /[\s/>=]/g;
const UNQUOTED_END = /[\s>]/g;
const COMMENT_END = /-->|(?<!<!-?)--!>/g;

/** Follows HTML that arrives in pieces, as far as finding its start tags needs. */
export class HtmlScanner {
  state: HtmlState = "text";
  /** The name of the tag, or the raw text element, that the position is in. */
  tag = "";
  /** The name of the last attribute. */
  attribute = "";
  open: string[] = [];
  isEndTag = false;
  /** Where the name of the last tag ended in the text that was fed last, or -1. */
  nameEnd = -1;

  get isAtRoot(): boolean {
    return this.state === "text" && this.open.length === 0;
  }

  clone(open: readonly string[] = this.open): this {
    return Object.assign(new (this.constructor as new () => this)(), this, { open: [...open] });
  }

  /** Whether two branches leave the same elements open. Anywhere between a tag's attributes counts as the same. */
  agreesWith(other: HtmlScanner): boolean {
    const [own, others] = [this, other].map(({ state }) => state.replace(/name|attribute|unquoted/, "tag"));
    return own === others && (own === "text" || this.tag === other.tag) && this.open.join() === other.open.join();
  }

  feed(html: string, listener?: StartTagListener): void {
    this.nameEnd = -1;
    for (let at = 0; at < html.length; ) {
      const [from, before] = [at, this.state];
      at = this.#step(html, at, listener);
      this.stepped?.(before, html.slice(from, at));
    }
  }

  /** For a scanner that looks closer: the text that led from the state `before` to the present one. */
  protected stepped?(before: HtmlState, text: string): void;

  #step(html: string, at: number, listener: StartTagListener | undefined): number {
    switch (this.state) {
      case "text":
        this.isEndTag = false;
        return this.#skipPast(html, at, "<", "open");
      case "open":
        return this.#afterBracket(html, at);
      case "name": {
        const end = this.#skipTo(html, at, NAME_END, "tag");
        this.tag += html.slice(at, end).toLowerCase();
        this.nameEnd = end;
        return end;
      }
      case "tag":
        return this.#betweenAttributes(html, at, listener);
      case "attribute": {
        const end = this.#skipTo(html, at, ATTRIBUTE_END, "tag");
        this.attribute += html.slice(at, end);
        return end;
      }
      case "equals": {
        const character = html[at] as string;
        if (character === '"' || character === "'") this.state = character;
        else if (character.trim()) this.state = "unquoted";
        return this.state === "unquoted" ? at : at + 1;
      }
      case "unquoted":
        return this.#skipTo(html, at, UNQUOTED_END, "tag");
      case "comment":
        return this.#skipTo(html, at, COMMENT_END, "text");
      case "declaration":
        return this.#skipPast(html, at, ">", "text");
      case "raw":
        return this.#skipTo(html, at, RAW.get(this.tag) as RegExp, "text");
      default:
        return this.#skipPast(html, at, this.state, "tag");
    }
  }

  #afterBracket(html: string, at: number): number {
    const character = html[at] as string;
    if (character === "/") {
      this.isEndTag = true;
      return at + 1;
    }
    this.tag = "";
    if (html.startsWith("!--", at)) this.state = "comment";
    else if (character === "!" || character === "?") this.state = "declaration";
    else this.state = /[a-z]/i.test(character) ? "name" : "text";
    return at;
  }

  #betweenAttributes(html: string, at: number, listener: StartTagListener | undefined): number {
    const character = html[at] as string;
    const isSelfClosing = character === "/" && html[at + 1] === ">";
    if (character === ">" || isSelfClosing) {
      this.#finishTag(at, isSelfClosing, listener);
      return at + (isSelfClosing ? 2 : 1);
    }
    if (character === "=") this.state = "equals";
    if (character === "=" || character === "/" || !character.trim()) return at + 1;
    this.state = "attribute";
    this.attribute = "";
    return at;
  }

  #finishTag(offset: number, isSelfClosing: boolean, listener: StartTagListener | undefined): void {
    const { open, tag } = this;
    this.state = "text";
    if (this.isEndTag) {
      const index = open.lastIndexOf(tag);
      if (index >= 0) open.length = index;
      return;
    }
    endImplied(open, tag);
    listener?.(offset, tag, open.length === 0);
    if (isEmptyElement(open, tag, isSelfClosing)) return;
    open.push(tag);
    if (RAW.has(tag)) this.state = "raw";
  }

  #skipPast(html: string, at: number, needle: string, next: HtmlState): number {
    const index = html.indexOf(needle, at);
    if (index >= 0) this.state = next;
    return index < 0 ? html.length : index + needle.length;
  }

  #skipTo(html: string, at: number, pattern: RegExp, next: HtmlState): number {
    pattern.lastIndex = at;
    const match = pattern.exec(html);
    if (match) this.state = next;
    return match ? match.index : html.length;
  }
}
