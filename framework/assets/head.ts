// `{% head %}`: elements that go to the page's head from anywhere in it.
import { errors } from "../errors/assets.ts";
import { SafeString } from "../html/safe.ts";
import { SOME_CONTENT } from "../runtime/component/calls.ts";
import { HeadContent } from "../runtime/render/head.ts";
import { headMarker, takeHeadMarkers } from "../runtime/render/markers.ts";
import type { TagDefinition } from "../runtime/tags/custom.ts";
import { type Edit, endOfHead, tokensOf } from "./positions.ts";

interface HeadElement {
  readonly html: string;
  /** An element replaces the earlier ones with the same key. */
  readonly key: string | undefined;
  readonly start: number;
  readonly end: number;
}

const ALLOWED = /^(?:title|meta|link|base|style|script|noscript|template)$/i;
const STARTS_IN_TABLE = /^(?:\s|<!--(?:(?!-->).)*-->)*<(?:t[rdh]|thead|tbody|tfoot|caption|col|colgroup)[\s/>]/is;
const START_TAG = /^(?:[^>"']|"[^"]*"|'[^']*')*/;
const ATTRIBUTES = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
/** What a component leaves on its elements. Without it, the same element from two components is the same text. */
const MARKS = / data-hc-(?:s-\w+(?:="")?|(?:instance|vars)="[^"]*")/g;

export const headTag: TagDefinition = {
  endTag: "endhead",
  yields: true,
  render({ body, args, kwargs, position }) {
    if (args.length > 0 || Object.keys(kwargs).length > 0) throw errors.head_arguments();
    if (position.output.capture.gathered) return SOME_CONTENT;
    const inner: HeadContent[] = [];
    const html = takeHeadMarkers(body.toString(), inner);
    checkContent(html);
    return new SafeString("", undefined, [...(SafeString.dependenciesOf(body) ?? []), ...inner, new HeadContent(html)]);
  },
};

/** A browser would end the head at anything else, and show the rest of it in the body. */
function checkContent(html: string): void {
  let end = 0;
  for (const { 0: text, 1: raw, 2: name = raw, index } of tokensOf(html)) {
    const isOpen = !(raw ? /<\/\w+\s*>$/ : name ? />$/ : /-->$/).test(text);
    if (isOpen || html.slice(end, index).trim() || (name && !ALLOWED.test(name))) break;
    end = index + text.length;
  }
  if (html.slice(end).trim()) throw errors.invalid_head_content(html.slice(end).trim());
}

function elementsIn(html: string): HeadElement[] {
  return [...tokensOf(html)].flatMap(({ 0: text, 1: raw, 2: name = raw, index }) => {
    if (!name || !ALLOWED.test(name)) return [];
    const bare = text.replace(START_TAG, (tag) => tag.replace(MARKS, ""));
    return { html: bare, key: keyOf(name.toLowerCase(), bare), start: index, end: index + text.length };
  });
}

function keyOf(tag: string, html: string): string | undefined {
  if (tag === "title" || tag === "base") return tag;
  if (tag !== "meta" && tag !== "link") return undefined;
  const values = new Map<string, string>();
  for (const [, name = "", double, single, bare = ""] of html.slice(tag.length + 1, -1).matchAll(ATTRIBUTES))
    values.set(name.toLowerCase(), (double ?? single ?? bare).toLowerCase());
  if (tag === "link") return values.get("rel")?.split(/\s+/).includes("canonical") ? "canonical" : undefined;
  if (values.has("charset")) return "charset";
  const kind = ["property", "name"].find((name) => values.has(name));
  // A page has one theme-color for each colour scheme.
  return kind && `${kind} ${values.get(kind)} ${values.get("media") ?? ""}`;
}

/** The elements that remain, by their key or else their text. */
export type Head = ReadonlyMap<string, readonly string[]>;

export function mergeHeads(contents: readonly HeadContent[]): Head {
  const head = new Map<string, string[]>();
  for (const { html } of contents) {
    const own = new Map<string, string[]>();
    for (const { html: element, key = element } of elementsIn(html)) {
      // Open Graph repeats a property to make a list, such as of images.
      const earlier = key.startsWith("property ") ? (own.get(key) ?? []) : [];
      own.set(key, earlier.includes(element) ? earlier : [...earlier, element]);
    }
    for (const [key, elements] of own) head.set(key, elements);
  }
  return head;
}

/** What puts `head` into a page: in place of the page's own elements where it replaces them, and else after them. */
export function headEdits(html: string, head: Head): { added: Edit; replaced: Edit[] } {
  const headEnd = endOfHead(html);
  const left = new Map(head);
  const replaced = elementsIn(html.slice(0, headEnd)).flatMap(({ html: element, key, start, end }): Edit[] => {
    const text = left.get(key ?? element)?.join("") ?? "";
    left.delete(key ?? element);
    return key !== undefined && head.has(key) ? [[start, text, end - start]] : [];
  });
  return { added: [headEnd, [...left.values()].flat().join("")], replaced };
}

export const hasMoreThanTitle = (head: Head): boolean => head.size > Number(head.has("title"));

/** Gives a fragment the title. Unless it `isFinal`, it may yet become part of a page, which then gets all of `head`. */
export function fragmentWithHead(html: string, head: Head, isFinal: boolean): string {
  const title = head.get("title")?.[0] ?? "";
  const others = [...head].flatMap(([key, elements]) => (key === "title" ? [] : elements));
  const added = isFinal || head.size === 0 ? title : headMarker(others.join(""), title);
  // htmx 2 reads only the first title, which could be an SVG's. But Chromium drops the tags of a row that follows one.
  return STARTS_IN_TABLE.test(html) ? html + added : added + html;
}
