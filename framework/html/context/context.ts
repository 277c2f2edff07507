// The context of a value: where in the HTML it lands, and in which language there.

import type { HtmlState } from "../scanner.ts";
import { HtmlScanner } from "../scanner.ts";
import { unescapeText } from "../unescape.ts";
import { afterText, afterValue, merged } from "./inner.ts";
import type { Inner } from "./languages.ts";
import { isSpecialTag, isUrlList, languageInside, languageOf, languageOfMeta, startOf } from "./languages.ts";

/** Plain data, so that it can be written into emitted code. */
export interface HtmlContext {
  readonly state: HtmlState;
  readonly tag: string;
  readonly attribute: string;
  /** Set inside an attribute's value and a raw element. */
  readonly inner?: Inner | undefined;
  /** The start of the literal text that follows. Undefined if a value or a tag does. */
  readonly after?: string | undefined;
  /** Whether a value comes just before it. */
  readonly followsValue?: boolean | undefined;
  /** Whether the text before it starts a raw element's end tag, or in an attribute a character reference. */
  readonly followsOpener?: boolean | undefined;
}

/** In a name: a part that a render checks to be plain, and one that branches spell differently. */
const [CHECKED, UNKNOWN] = ["*", "?"];
const NAMES_KIND = /^(?:script type|meta name|meta http-equiv)$/i;
const OPEN_BRACKET = /<(?:\/[a-z]*|!-?)?$/i;
const OPEN_REFERENCE = /&#?\w*$/;
const IN_WORD = /^(?:name|attribute|tag|unquoted)$/;

export class ContextScanner extends HtmlScanner {
  inner: Inner | undefined;
  /** A script's `type`, or a meta's `name` or `http-equiv`, as far as it is literal. */
  kind = "";
  followsValue = false;
  followsOpener = false;

  /** A scanner at the start of that attribute's value. */
  static inAttribute(tag: string, attribute: string): ContextScanner {
    return ContextScanner.at({ state: '"', tag, attribute, inner: startOf(languageOf(tag, attribute)) });
  }

  static at({
    state,
    tag,
    attribute,
    inner,
    followsValue = false,
    followsOpener = false,
  }: HtmlContext): ContextScanner {
    return Object.assign(new ContextScanner(), { state, tag, attribute, inner, followsValue, followsOpener });
  }

  context(after: string | undefined): HtmlContext {
    const { state, tag, attribute, inner, followsValue, followsOpener } = this;
    return state === "text"
      ? { state, tag: "", attribute: "" }
      : { state, tag, attribute, inner, after: after?.slice(0, 40), followsValue, followsOpener };
  }

  protected override stepped(before: HtmlState, text: string): void {
    const { state, inner } = this;
    this.followsValue = false;
    this.followsOpener =
      inner !== undefined && (before === "raw" ? OPEN_BRACKET : OPEN_REFERENCE).test(text.slice(-12));
    if (state === "name") this.kind = "";
    if (before === "raw" && inner) this.inner = afterText(inner, text);
    else if (inner && before !== "equals") {
      const value = unescapeText(state === "tag" && before !== "unquoted" ? text.slice(0, -1) : text);
      this.inner = afterText(inner, value);
      if (NAMES_KIND.test(`${this.tag} ${this.attribute}`)) this.kind += value;
    }
    if (state === "tag" || state === "text") this.inner = undefined;
    else if (state === "raw") this.inner ??= startOf(languageInside(this.tag, this.kind));
    else if (state === "equals") this.inner ??= this.#valueStart();
  }

  #valueStart(): Inner {
    const { tag, attribute } = this;
    if (tag === "meta" && attribute.toLowerCase() === "content") return startOf(languageOfMeta(this.kind));
    const start = startOf(attribute.includes(CHECKED) ? "text" : languageOf(tag, attribute));
    return attribute.includes(UNKNOWN) ? { ...start, part: "unsure" } : start;
  }

  /** Goes past a value. */
  feedValue(): void {
    if (this.state === "open" || this.state === "name") this.feed(`x${CHECKED}`);
    else if (this.state === "tag" || this.state === "attribute") this.feed(CHECKED);
    else if (this.state === "equals") this.state = "unquoted";
    if (this.inner) this.inner = afterValue(this.inner);
    this.followsValue = true;
  }

  /** Takes in where another branch ends, and gives whether the two can meet. */
  merge(other: ContextScanner): boolean {
    const isSameTag = this.tag === other.tag || !(isSpecialTag(this.tag) || isSpecialTag(other.tag));
    const isSameName = this.attribute === other.attribute;
    this.followsValue ||= other.followsValue;
    this.followsOpener ||= other.followsOpener;
    // A script that may be of either type counts as code.
    if (this.kind !== other.kind) this.kind = "";
    if (this.state === "text" || other.state === "text") return this.state === other.state;
    if (this.state !== other.state || (!isSameName && !this.inner)) {
      if (!IN_WORD.test(this.state) || !IN_WORD.test(other.state)) return this.state === other.state && isSameTag;
      const isBetween = this.state === "tag" && other.state === "tag";
      if (this.state !== "name" || other.state !== "name")
        Object.assign(this, { state: isBetween ? "tag" : "attribute", attribute: UNKNOWN, inner: undefined });
      return isSameTag;
    }
    const inner = this.inner && other.inner && merged(this.inner, other.inner);
    if (inner) this.inner = inner;
    return isSameTag && (inner !== undefined || !this.inner);
  }
}

/** Whether escaping for HTML text is all that a string needs there, and safe HTML cannot end anything. */
export const isTextContext = ({ state, inner, followsOpener }: HtmlContext): boolean =>
  state === "raw" ? inner?.language === "text" && !followsOpener : /^(?:text|comment|declaration)$/.test(state);

/** Whether it is in a quoted attribute, and a string there needs no more than in text. */
export function isOrdinaryValue({ state, attribute, inner }: HtmlContext): boolean {
  return (
    (state === '"' || state === "'") &&
    inner?.part !== "unsure" &&
    (inner?.language === "text" || (inner?.part === "path" && !isUrlList(attribute)))
  );
}

/** Whether numbers and words print there as they are: in an ordinary value, and in a URL's query. */
export const takesWords = (context: HtmlContext): boolean =>
  isOrdinaryValue(context) || (/["']/.test(context.state) && context.inner?.part === "query");

export const isWord = (text: string): boolean => /^[\w.-]*$/.test(text);

/** Why no value can be escaped there, and the way out. */
export function problemOf({ state, attribute, inner, followsValue }: HtmlContext): string | undefined {
  if (state === "unquoted" && followsValue)
    return "it follows another value in an attribute without quotes. Add quotes";
  if (inner?.before === "\\") return "it follows a backslash. Remove that, or double it";
  if (inner?.part !== "unsure") return undefined;
  if (attribute.includes(UNKNOWN) && state !== "raw")
    return "branches choose the attribute's name. Put the whole attribute in each branch";
  if (inner.language === "js")
    return "a slash before it may divide, or start a regular expression. Put parentheses around the branches";
  if (inner.before === "data:")
    return "it is inside a data: URL that can hold code. Build the URL in TypeScript, and pass it as trusted()";
  if (inner.language === "srcdoc" || inner.language === "markup")
    return "it is inside a tag of the inner HTML. Render that HTML with {% fragment %}, and print it whole";
  return "the branches before it end in different parts of a URL, or only one of them in code. Move it into them";
}
