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

const VOID = new Set("area base br col embed hr img input link meta source track wbr".split(" "));
const RAW = new Map(["script", "style", "textarea", "title"].map((name) => [name, new RegExp(`</${name}`, "gi")]));
const BLOCKS =
  "p div ul ol dl table section article aside header footer nav main form pre blockquote hr h1 h2 h3 h4 h5 h6";
/** Elements whose end tag may be left out, and the start tags that then end them. */
const ENDED_BY = new Map(
  Object.entries({
    li: "li",
    dt: "dt dd",
    dd: "dt dd",
    option: "option optgroup",
    optgroup: "optgroup",
    td: "td th tr tbody tfoot",
    th: "td th tr tbody tfoot",
    tr: "tr tbody tfoot",
    thead: "tbody tfoot",
    tbody: "tbody tfoot",
    p: `${BLOCKS} li dt dd`,
  }).map(([name, enders]) => [name, new Set(enders.split(" "))]),
);
const NAME_END = /[\s/>]/g;
const ATTRIBUTE_END = /[\s/>=]/g;
const UNQUOTED_END = /[\s>]/g;

/** Follows HTML that arrives in pieces, as far as finding its start tags needs. */
export class HtmlScanner {
  state: HtmlState = "text";
  /** The name of the tag, or the raw text element, that the position is in. */
  tag = "";
  /** The name of the last attribute. */
  attribute = "";
  open: string[] = [];
  isEndTag = false;

  get isAtRoot(): boolean {
    return this.state === "text" && this.open.length === 0;
  }

  clone(): HtmlScanner {
    return Object.assign(new HtmlScanner(), this, { open: [...this.open] });
  }

  /** Ends any name or unquoted value, at a point where a template's branches part or meet. */
  endWord(): void {
    if (this.state === "name" || this.state === "attribute" || this.state === "unquoted") this.state = "tag";
  }

  agreesWith(other: HtmlScanner): boolean {
    const isSameTag = this.state === "text" || this.tag === other.tag;
    return this.state === other.state && isSameTag && this.open.join() === other.open.join();
  }

  feed(html: string, listener?: StartTagListener): void {
    for (let at = 0; at < html.length; ) at = this.#step(html, at, listener);
  }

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
        return this.#skipPast(html, at, "-->", "text");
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
    while (ENDED_BY.get(open.at(-1) ?? "")?.has(tag)) open.pop();
    listener?.(offset, tag, open.length === 0);
    if (isSelfClosing || VOID.has(tag)) return;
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
