import type { SafeString } from "../../html/safe.ts";

/** Attributes of a tag: `true` is a bare attribute; `false`, null and undefined are left out. */
export type AssetAttributes = Record<string, string | number | boolean | null | undefined>;

/** Where a script or a style comes from: a `url` (or a file, named as in `Media`), or its `content`. */
export type AssetOptions = ({ url: string; content?: undefined } | { content: string; url?: undefined }) & {
  attrs?: AssetAttributes;
};

/**
 * A `<script>` that a component needs.
 *
 * @example
 * static Media = { js: [new Script({ url: "https://cdn.example/chart.js", attrs: { crossorigin: "anonymous" } })] };
 */
export class Script {
  url: string | undefined;
  content: string | undefined;
  attrs: AssetAttributes;
  /** Whether the top-level names of `content` stay private. On unless turned off. */
  wrap: boolean;

  constructor(options: AssetOptions & { wrap?: boolean }) {
    this.url = options.url;
    this.content = options.content;
    this.attrs = { ...options.attrs };
    this.wrap = options.wrap ?? true;
  }
}

/**
 * A stylesheet that a component needs.
 *
 * @example
 * static Media = { css: [new Style({ url: "print.css", attrs: { media: "print" } })] };
 */
export class Style {
  url: string | undefined;
  content: string | undefined;
  attrs: AssetAttributes;

  constructor(options: AssetOptions) {
    this.url = options.url;
    this.content = options.content;
    this.attrs = { ...options.attrs };
  }
}

/** A path, a glob, a URL, a whole tag marked safe, an object, or a function that gives one of them. */
export type MediaEntry<Asset> = string | URL | SafeString | Asset | (() => string | URL | SafeString | Asset);

type MediaEntries<Asset> = MediaEntry<Asset> | readonly MediaEntry<Asset>[];

/**
 * The scripts and styles that a component needs beside its own.
 *
 * @example
 * static Media = { js: ["chart.js/dist/chart.umd.js"], css: { all: "chart.css", print: "print.css" } };
 */
export interface MediaDeclaration {
  js?: MediaEntries<Script>;
  /** Entries, or entries by media type. */
  css?: MediaEntries<Style> | Readonly<Record<string, MediaEntries<Style>>>;
  /** Whose Media comes first: the parent class's (`true`, the default), nobody's, or that of the listed components. */
  extend?: boolean | readonly (abstract new (...parameters: never[]) => object)[];
}

/** The tags that a component, or a whole render, is about to get. */
export interface Dependencies {
  scripts: Script[];
  styles: Style[];
}

/** What `onDependencies` returns: new lists, or nothing to keep the given ones with any changes made to them. */
// biome-ignore lint/suspicious/noConfusingVoidType: a hook with no return statement must fit
export type DependenciesResult = Dependencies | readonly [Script[], Style[]] | null | undefined | void;

/**
 * When a component's scripts load: "eager" (with its HTML), "idle", "visible", or once a media query in parentheses
 * or in `{ media }` matches.
 *
 * @example
 * static loadJs = "visible";
 */
export type LoadJs = "eager" | "idle" | "visible" | (string & {}) | { media: string };
