// A View's path or a route, in Hono's spelling: "contacts/:id", "contacts/:id{[0-9]+}", "contacts/:id?".

import { errors } from "../errors/http.ts";
import { notePlainPath } from "../html/escape.ts";
import type { Dict } from "../runtime/values/values.ts";
import { toText } from "../runtime/values/values.ts";
import { decodePart, encodePart } from "./input/encoding.ts";

export interface PathParam {
  readonly name: string;
  readonly optional: boolean;
  /** The source of the regular expression that a value must match. */
  readonly constraint: string | undefined;
}

type Segment = string | PathParam;

/** A View's `path`, its `route`, or an entry of the setting `urls`. The last two count a closing slash, as Hono does. */
export type PatternKind = keyof typeof INVALID;

const INVALID = { path: errors.invalid_view_path, route: errors.invalid_view_route, url: errors.invalid_named_url };

/** Slashes inside a constraint's braces do not end a segment. */
const SEGMENTS = /:\w+\{.*?\}\??(?=\/|$)|[^/]+/g;
const PARAM = /^:(\w+)(?:\{(.+)\})?(\?)?$/;

export class PathPattern {
  readonly path: string;
  readonly params: readonly PathParam[];
  readonly #owner: string;
  readonly #segments: readonly Segment[];
  readonly #matcher: RegExp;
  /** The encoded text before each parameter, and after the last. */
  readonly #texts: string[];
  /** The same with the slash before each parameter, if `plainFill` can be used. */
  readonly #plainTexts: string[] | undefined;

  /** `prefix` starts the URLs that it fills in. */
  constructor(path: unknown, owner: string, prefix: string, kind: PatternKind) {
    const invalid = (problem: string): Error => INVALID[kind](owner, path, problem);
    const isRoute = kind !== "path";
    if (typeof path !== "string" || !(isRoute ? /^\/(?!\/)/ : /[^/]/).test(path))
      throw invalid(`must be text such as "${isRoute ? "/" : ""}contacts/:id"`);
    this.path = isRoute ? path : path.replace(/^\/+/, "");
    this.#owner = owner;
    const segments = Array.from(path.matchAll(SEGMENTS), ([text]): Segment => {
      const [, name, constraint, optional] = PARAM.exec(text) ?? [];
      if (name) return { name, constraint, optional: Boolean(optional) };
      if (/^:|^\.\.?$|[*?#%{}<>\\]/.test(text)) {
        throw invalid(`has the part "${text}". A part is plain text, :name, :name? or :name{pattern}`);
      }
      return text;
    });
    const hasSlash = segments.length > 0 && path.endsWith("/");
    this.#segments = hasSlash && isRoute ? [...segments, ""] : segments;
    this.params = this.#segments.filter((segment) => typeof segment !== "string");
    if (new Set(this.params.map(({ name }) => name)).size < this.params.length) throw invalid("repeats a parameter");
    if (this.params.some((param) => param.optional && param !== this.#segments.at(-1))) {
      throw invalid("has an optional parameter that is not its last part");
    }
    const encoded = this.#segments.map((segment) => (typeof segment === "string" ? `/${encodeURI(segment)}` : "\0"));
    this.#texts = `${prefix}${encoded.join("")}${hasSlash && !isRoute ? "/" : ""}`.split("\0");
    const texts = this.#texts.map((text, at) => (at < this.params.length ? `${text}/` : text));
    const isPlain =
      /^(?:\/[\w.~-][\w./~%-]*)$/.test(texts.join("x")) && !this.params.some(({ constraint }) => constraint);
    this.#plainTexts = isPlain ? texts : undefined;
    try {
      this.#matcher = new RegExp(`^${this.#segments.map(expressionOf).join("")}$`, "s");
    } catch {
      throw invalid("has a pattern that is not a regular expression");
    }
  }

  /** What the path matches, whatever its parameters are called. Two paths that share one of these collide. */
  get signatures(): string[] {
    const parts = this.#segments.map((part) => (typeof part === "string" ? `/${part}` : `/:${part.constraint ?? ""}`));
    return this.params.at(-1)?.optional ? [parts.join(""), parts.slice(0, -1).join("")] : [parts.join("")];
  }

  /** Sorts the more specific path first: text before a constrained parameter before a free one. */
  get rank(): string {
    const rankOf = ({ constraint }: PathParam): number => (!constraint ? 2 : fits(constraint, "a/b") ? 3 : 1);
    return `${this.#segments.map((segment) => (typeof segment === "string" ? 0 : rankOf(segment))).join("")}9`;
  }

  /** The parameters in `path`, which is decoded as `c.req.path` is. The root is "", and only a route ends in a slash. */
  match(path: string): Record<string, string> | undefined {
    const match = this.#matcher.exec(path);
    if (!match) return undefined;
    const params: Record<string, string> = {};
    for (const { name } of this.params) {
      const value = match.groups?.[`_${name}`];
      if (value !== undefined) params[name] = decodePart(value);
    }
    return params;
  }

  /** The encoded URL for these values. */
  fill(values: Readonly<Dict>): string {
    const plain = this.plainFill(values);
    if (plain !== undefined) return plain;
    const { params } = this;
    let url = this.#texts[0] as string;
    for (let at = 0; at < params.length; at++)
      url = url + this.#fillParam(params[at] as PathParam, values) + this.#texts[at + 1];
    for (const name in values) {
      if (params.some((param) => param.name === name)) continue;
      throw errors.unknown_path_param(
        this.#owner,
        name,
        this.path,
        params.map((param) => param.name),
      );
    }
    return url || "/";
  }

  /** A shortcut for `fill`, where the values are numbers or words, in the order of their parameters. */
  plainFill(values: object | null | undefined): string | undefined {
    const texts = this.#plainTexts;
    if (!texts || (values !== undefined && values?.constructor !== Object)) return undefined;
    let url = texts[0] as string;
    let at = 0;
    for (const name in values) {
      const value = (values as Dict)[name];
      const isPlain = Number.isSafeInteger(value) || (typeof value === "string" && /^[\w-]+$/.test(value));
      if (!isPlain || this.params[at]?.name !== name) return undefined;
      url = url + value + texts[++at];
    }
    return at === this.params.length ? notePlainPath(url) : undefined;
  }

  #fillParam({ name, optional, constraint }: PathParam, values: Readonly<Dict>): string {
    const value = toText(values[name]);
    if (value === "") {
      if (optional) return "";
      const others = Object.keys(values).filter((key) => key !== name);
      throw errors.missing_path_param(this.#owner, name, this.path, others);
    }
    const parts = constraint ? value.split("/") : [value];
    // Browsers resolve "." and ".." however they are encoded.
    if (parts.some((part) => /^\.{0,2}$/.test(part)) || (constraint && !fits(constraint, value))) {
      throw errors.invalid_path_param(this.#owner, name, this.path, value);
    }
    return `/${parts.map(encodePart).join("/")}`;
  }
}

const fits = (constraint: string, value: string): boolean => new RegExp(`^(?:${constraint})$`, "s").test(value);

function expressionOf(segment: Segment): string {
  if (typeof segment === "string") return `/${segment.replace(/[$()+.[\]^|]/g, "\\$&")}`;
  return `(?:/(?<_${segment.name}>${segment.constraint ?? "[^/]+"}))${segment.optional ? "?" : ""}`;
}
