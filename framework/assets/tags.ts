// Prints the tags of scripts and styles.
import type { AssetAttributes } from "../component/base/media.ts";
import { formatAttributes } from "../html/attributes.ts";
import type { Asset } from "./bundler.ts";

/** Marks the tags that the browser script looks after. It must be a script's first attribute. */
export const ASSET = "data-hc-asset";

/** Marks the tags of the strategies that inline, so that the middleware leaves their page alone. */
export const FINALIZED = "data-hc-finalized";

export interface TagOptions {
  nonce: string | undefined;
  mark: typeof ASSET | typeof FINALIZED | undefined;
}

export function attributeTexts(attrs: AssetAttributes): [name: string, value: string][] {
  return Object.entries(attrs)
    .filter(([, value]) => value !== false && value !== null && value !== undefined)
    .map(([name, value]) => [name, value === true ? "" : String(value)]);
}

const isInlined = (asset: Asset, { mark }: TagOptions): boolean =>
  asset.text !== undefined && (asset.inline || mark === FINALIZED);

function attributesOf(asset: Asset, options: TagOptions, source: AssetAttributes): string {
  const { mark, nonce } = options;
  const inlined = isInlined(asset, options);
  // An inline tag names the URL of the same content, which a later manifest then need not load.
  const marks = mark && { [mark]: mark === FINALIZED ? "" : !inlined || asset.url };
  return `${formatAttributes({ ...marks, ...(!inlined && source), ...asset.attrs, nonce: asset.attrs.nonce ?? nonce })}`;
}

export function styleTag(style: Asset, options: TagOptions): string {
  const attributes = attributesOf(style, options, { rel: "stylesheet", href: style.url });
  if (!isInlined(style, options)) return `<link ${attributes}>`;
  return `<style${attributes && ` ${attributes}`}>${style.text?.replace(/<\/(?=style)/gi, "<\\/")}</style>`;
}

export function scriptTag(script: Asset, options: TagOptions): string {
  // The escape means the same in JSON and in a script's strings, templates and patterns.
  const text = isInlined(script, options) ? script.text?.replace(/<(?=\/script|!--)/gi, "\\u003c") : "";
  return `<script ${attributesOf(script, options, { src: script.url })}>${text}</script>`;
}

export function styleTags(styles: readonly Asset[], options: TagOptions): string {
  return styles.map((style) => styleTag(style, options)).join("");
}

/**
 * Keeps the scripts' order: a module or a deferred script runs once the page is parsed, so those that follow are
 * deferred too. That takes a URL, which an inline script gets only after a module; `defer` it overtakes, as in HTML.
 */
export function scriptTags(scripts: readonly Asset[], options: TagOptions): string {
  let [afterModule, afterDeferred] = [false, false];
  let html = "";
  for (const script of scripts) {
    const isModule = script.attrs.type === "module";
    const waits = !isModule && (afterModule || (afterDeferred && !isInlined(script, options)));
    html += scriptTag(
      waits ? { ...script, text: undefined, attrs: { ...script.attrs, defer: true } } : script,
      options,
    );
    afterModule ||= isModule;
    afterDeferred ||= attributeTexts(script.attrs).some(([name]) => name === "defer");
  }
  return html;
}
