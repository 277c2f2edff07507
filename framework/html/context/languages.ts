// What a browser, htmx or Alpine reads an attribute's value or an element's text as.
import { RAW } from "../scanner.ts";

export type Language =
  | "text"
  | "url"
  /** A URL from which code is loaded. */
  | "script-url"
  /** One of htmx's values, which is code if it starts with `js:`. */
  | "hx"
  | "trigger"
  /** Pairs such as `target:#a swap:none`, from which htmx 4 takes any part of a request. */
  | "options"
  | "js"
  | "css"
  /** HTML inside an attribute, and inside a script element. */
  | "srcdoc"
  | "markup";

const ALPINE =
  "data|init|show|bind|on|text|html|model|modelable|for|effect|if|id|intersect|resize|trap|anchor|sort|mask:dynamic";
const CODE = new RegExp(`^(?:on(?!(?:ce|ly|line)$)[a-z]{3,}$|[@:]|x-(?:${ALPINE})(?:$|[:.]))`);
const HTMX_CODE = /^hx-(?:on(?:$|[:-])|(?:vals|vars|headers|request|config|live)(?:$|:))/;
const HTMX_URL =
  /^(?:hx-(?:get|post|put|patch|delete|query|action|push-url|replace-url)(?:$|:)|(?:hx-)?(?:sse|ws)[:-]connect$)/;
const URLS = new Set("href xlink:href src action formaction cite poster background ping manifest longdesc".split(" "));
const SCRIPT_URLS = /^(?:script (?:src|href|xlink:href)|base href|embed src|object (?:data|codebase))$/;
/** SVG's animations can set a link's address. */
const ANIMATED = /^(?:set|animate) (?:to|from|by|values)$/;
const MARKUP_TYPE = /^\s*text\/(?:html|plain|[\w-]*template)/i;

const SPECIAL_TAGS = new Set([
  ...RAW.keys(),
  ..."base embed object set animate meta link svg math template noscript plaintext frame frameset".split(" "),
]);

/** Whether the element's name decides how its text or one of its attributes is read. */
export const isSpecialTag = (tag: string): boolean => SPECIAL_TAGS.has(tag);

const known = new Map<string, Language>();
const MOST_KNOWN = 2000;

export function languageOf(tag: string, attribute: string): Language {
  if (tag !== "" && isSpecialTag(tag)) return classify(tag, attribute);
  if (known.size > MOST_KNOWN) known.clear();
  return known.get(attribute) ?? (known.set(attribute, classify("", attribute)).get(attribute) as Language);
}

function classify(tag: string, attribute: string): Language {
  const name = attribute.toLowerCase();
  const bare = name.replace(/^data-(?=hx-|x-|sse-|ws-)/, "");
  if (SCRIPT_URLS.test(`${tag} ${name}`)) return "script-url";
  if (URLS.has(name) || HTMX_URL.test(bare) || ANIMATED.test(`${tag} ${name}`)) return "url";
  if (CODE.test(bare) || HTMX_CODE.test(bare)) return "js";
  if (/^hx-trigger(?:$|:)/.test(bare)) return "trigger";
  if (/^hx-(?:boost|status)(?:$|:)/.test(bare)) return "options";
  if (bare.startsWith("hx-")) return "hx";
  return name === "style" ? "css" : name === "srcdoc" ? "srcdoc" : "text";
}

/** Where an animation's `values` holds URLs, each semicolon starts another. */
export const isUrlList = (attribute: string): boolean => attribute.toLowerCase() === "values";

/** The language of a raw element's text. `type` is its attribute of that name. */
export function languageInside(tag: string, type: string): Language {
  if (tag === "script") return MARKUP_TYPE.test(type) ? "markup" : "js";
  return tag === "style" ? "css" : "text";
}

/** The language of a `<meta>`'s content. `kind` is its `name` or `http-equiv`. */
export function languageOfMeta(kind: string): Language {
  return /^refresh$/i.test(kind) ? "url" : /^htmx[-:]config$/.test(kind) ? "js" : "text";
}

/** The attribute that Alpine sets to what this one's code gives. */
export function boundBy(attribute: string): string | undefined {
  const name = attribute.toLowerCase().replace(/^data-/, "");
  // Like `srcdoc`, it hands its text to the HTML parser.
  return name === "x-html" ? "srcdoc" : /^(?:x-bind)?:([^.]+)/.exec(name)?.[1];
}

/** How far the text of one attribute or raw element has come. */
export interface Inner {
  readonly language: Language;
  /** Where in the language's grammar. "unsure" allows no value. */
  readonly part: string;
  /** The text just before, as far as it matters there. */
  readonly before: string;
  /** The brackets that are open. */
  readonly nesting: string;
}

const FIRST_PARTS: Partial<Record<Language, string>> = { js: "operand", css: "name" };

export const startOf = (language: Language): Inner => ({
  language,
  part: FIRST_PARTS[language] ?? "start",
  before: "",
  nesting: "",
});
