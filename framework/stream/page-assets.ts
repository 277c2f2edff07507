// The tags of a page whose components become known a few at a time.
import type { Asset } from "../assets/bundler.ts";
import { type Head, hasMoreThanTitle, mergeHeads } from "../assets/head.ts";
import { BROWSER_SCRIPT, clientScript } from "../assets/own-scripts.ts";
import {
  browserScriptTag,
  dataBlockTags,
  insertWithHead,
  takePlaceholders,
  variablesTag,
  withHeadScript,
} from "../assets/page.ts";
import { standInsFor } from "../assets/page-roots.ts";
import type { PlacementOptions } from "../assets/placement.ts";
import { type AssetPlan, planOf } from "../assets/plan.ts";
import { endOfHead } from "../assets/positions.ts";
import { type AssetStore, storeOf } from "../assets/store.ts";
import { ASSET, scriptTag, scriptTags, styleTags, type TagOptions } from "../assets/tags.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Need } from "../component/registry/render.ts";
import { devTagOf } from "../component/registry/request.ts";
import { type HeadContent, isHead, isNotHead } from "../runtime/render/head.ts";
import { nonceOf } from "../runtime/render/render.ts";
import { IS_SHELL, LATE_HEAD, SIGNAL, START } from "./protocol.ts";

export const signalTag = (attribute = ""): string => `<${SIGNAL}${attribute && ` ${attribute}`}></${SIGNAL}>`;

export class PageAssets {
  readonly #options: PlacementOptions;
  readonly #store: AssetStore;
  readonly #tags: TagOptions;
  readonly #definitions = new Set<ComponentDefinition>();
  /** By their text. Those that lie ahead come last, until the text reaches them. */
  readonly #heads = new Map<string, HeadContent>();
  readonly #headsAhead = new Set<HeadContent>();
  #sentHead: Head = new Map();
  #hasNewHead = false;
  #hasMoreThanTitle = false;
  /** The URLs that have their tags. */
  readonly #sent = new Set<string>();
  #sentManifest = "";
  #standIns = "";
  #hasScripts = false;
  declare private plan: AssetPlan;
  declare private hash: string;

  constructor(options: PlacementOptions) {
    this.#options = options;
    this.#store = storeOf(options.state);
    this.#tags = { nonce: nonceOf(options.request), mark: ASSET };
  }

  /** `ahead` are the needs of text that is rendered, but cannot be sent yet. Call this before any other method. */
  async learn(needs: readonly Need[], ahead: readonly Need[] = []): Promise<void> {
    for (const head of ahead.filter(isHead)) this.#headsAhead.add(head);
    for (const head of needs.filter(isHead)) {
      this.#headsAhead.delete(head);
      this.#heads.delete(head.html);
      this.#heads.set(head.html, head);
    }
    this.#hasNewHead ||= needs.some(isHead);
    const known = this.#definitions.size;
    for (const definition of [...needs, ...ahead].filter(isNotHead<ComponentDefinition>))
      this.#definitions.add(definition);
    this.hash ??= (await clientScript("browser")).hash;
    if (!this.plan || this.#definitions.size > known) this.plan = await planOf(this.#store, [...this.#definitions]);
  }

  /** The start of a page, up to somewhere in its body, with the tags for all that is known. */
  inHead(text: string): string {
    const page = takePlaceholders(text);
    const headEnd = endOfHead(page.html);
    const { cuts, standIns } = standInsFor(page.html, headEnd);
    this.#standIns = standIns;
    if (this.#heads.size + this.#headsAhead.size > 0) page.head = this.#headChanges();
    return insertWithHead(page, [
      ...cuts,
      [headEnd, this.#ownScripts()],
      [page.css ?? headEnd, this.#styles() + variablesTag(this.plan, standIns + page.html, this.#tags)],
      [page.js ?? 0, page.js === undefined ? "" : this.scripts()],
      [headEnd, devTagOf(this.#options.state, this.#options.request)],
    ]);
  }

  /** What must come ahead of `html` in the body, for that to arrive styled. The page's script moves it to the head. */
  before(html: string): string {
    const head = this.#hasNewHead ? [...this.#headChanges().values()].flat().join("") : "";
    const styles = this.#styles();
    // Firefox goes on past a stylesheet in the body unless a script follows it.
    const tags =
      (head && `<template ${LATE_HEAD}>${head}</template>`) +
      variablesTag(this.plan, html, this.#tags) +
      (styles && styles + this.#streamScript());
    return this.#ownScripts() + (tags && tags + signalTag());
  }

  /** Tags for the scripts that have none yet. */
  scripts(): string {
    return this.#dataBlocks() + scriptTags(this.#unsent(this.plan.scripts), this.#tags);
  }

  /** What ends the body. Where deferred parts follow, the page starts here, and its manifest loads the scripts. */
  afterShell(hasParts: boolean): string {
    const scripts = hasParts ? this.#dataBlocks() : this.scripts();
    return this.#standIns + scripts + this.manifest() + (hasParts ? signalTag(IS_SHELL) : "");
  }

  /** The manifest of all that is known, unless the page has that one. */
  manifest(): string {
    const { manifest } = this.plan;
    const tag = this.#hasMoreThanTitle ? withHeadScript(manifest, this.#store, this.hash) : manifest;
    if (tag === this.#sentManifest) return "";
    this.#sentManifest = tag;
    return this.#dataBlocks() + tag;
  }

  #unsent(assets: readonly Asset[]): Asset[] {
    return assets.filter(({ url, attrs }) => {
      const key = `${attrs.media ?? ""} ${url}`;
      return !this.#sent.has(key) && this.#sent.add(key);
    });
  }

  #styles(): string {
    return styleTags(this.#unsent(this.plan.styles), this.#tags);
  }

  #dataBlocks(): string {
    return dataBlockTags({ ...this.plan, dataBlocks: this.#unsent(this.plan.dataBlocks) }, "", this.#tags.nonce);
  }

  #headChanges(): Head {
    const [sent, head] = [this.#sentHead, mergeHeads([...this.#heads.values(), ...this.#headsAhead])];
    this.#sentHead = head;
    this.#hasNewHead = false;
    this.#hasMoreThanTitle ||= hasMoreThanTitle(head);
    return new Map([...head].filter(([key, elements]) => sent.get(key)?.join("") !== elements.join("")));
  }

  #ownScripts(): string {
    if (this.#hasScripts) return "";
    this.#hasScripts = true;
    return (
      browserScriptTag(this.#store, this.hash, this.#tags.nonce, ` data-hc-start="${START}"`) + this.#streamScript()
    );
  }

  #streamScript(): string {
    const url = `${this.#store.baseUrl}${BROWSER_SCRIPT}-stream.${this.hash}.js`;
    return scriptTag({ url, attrs: {}, text: undefined, inline: false }, this.#tags);
  }
}
