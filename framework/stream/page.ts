// Turns the pieces of a page, or of a fragment, into the text to send.
import { findComment } from "../assets/collect.ts";
import { takePlaceholders } from "../assets/page.ts";
import { type PlacementOptions, placeCollected } from "../assets/placement.ts";
import { endOfBody, endsPage, insertAll, isPage } from "../assets/positions.ts";
import type { Need } from "../component/registry/render.ts";
import { isHead } from "../runtime/render/head.ts";
import { Draft, type Piece } from "./draft.ts";
import { PageAssets, signalTag } from "./page-assets.ts";
import { PART } from "./protocol.ts";

/** Past any comments there is text or a whole tag, and so enough to tell a page from a fragment. */
const SHOWS_ITS_KIND = /^(?:\s|<!--.*?-->|<\?[^>]*>)*(?:[^<\s]|<(?!!--|\?)[^>]*>)/s;

export class StreamedPage {
  readonly draft: Draft;
  readonly #options: PlacementOptions;
  readonly #assets: PageAssets;
  #isPage: boolean | undefined;
  #hasHead = false;
  /** A fragment's, which go in its manifest at the end. Head content is here by its text. */
  readonly #needs = new Map<unknown, Need>();
  /** `</body></html>`, which waits for the last part. */
  #tail = "";

  constructor(options: PlacementOptions) {
    this.#options = options;
    this.#assets = new PageAssets(options);
    this.draft = new Draft(options.state);
    if (options.strategy === "document" || options.strategy === "fragment")
      this.#isPage = options.strategy === "document";
  }

  /** Undefined until the draft shows it. */
  get isPage(): boolean | undefined {
    const { html } = this.draft;
    if (this.#isPage === undefined && SHOWS_ITS_KIND.test(html))
      this.#isPage = isPage(html) || takePlaceholders(html).html !== html;
    return this.#isPage;
  }

  /** Whether the draft can be sent. A page's head goes in one piece, since its tags go in among its own. */
  get isReady(): boolean {
    return this.isPage === false || (this.isPage === true && this.draft.position.isInBody);
  }

  /** Goes on from `html`, which has been sent as it was. */
  resume(html: string): void {
    this.draft.write(html);
    this.#hasHead = this.isPage === true && (this.draft.position.isInBody || /<\/head\s*>/i.test(html));
    this.draft.take();
  }

  /** The draft, with the tags that it needs. */
  async next(ahead: () => readonly Need[] = () => []): Promise<string> {
    if (this.isPage) return this.#inPage(this.draft.take(), ahead);
    const { html, needs } = this.draft.take();
    for (const need of needs) this.#needs.set(isHead(need) ? need.html : need, need);
    return withoutPlaceholders(html);
  }

  /** The last of the text that comes in order, up to the end of the body. */
  async last(hasParts: boolean): Promise<string> {
    if (!this.isPage) {
      const html = await this.next();
      return html + (await placeCollected({ html: "" }, [...this.#needs.values()], "fragment", this.#options));
    }
    const piece = this.draft.take();
    const end = endsPage(piece.html) ? endOfBody(piece.html) : piece.html.length;
    this.#tail = piece.html.slice(end);
    const gap = piece.gap < 0 ? end : Math.min(piece.gap, end);
    const html = await this.#inPage({ ...piece, html: piece.html.slice(0, end), gap }, () => []);
    return html + this.#assets.afterShell(hasParts);
  }

  /** What has the page's script put `piece` in the place of a deferred part. */
  async part(id: string, { html, needs }: Piece): Promise<string> {
    const assets = this.#assets;
    await assets.learn(needs);
    const content = withoutPlaceholders(html) + assets.manifest();
    return `${assets.before(html)}<template ${PART}="${id}">${content}</template>${signalTag()}`;
  }

  /** Text that comes after the end of the page, and places itself. */
  async afterEnd(): Promise<string> {
    const { html, needs } = this.draft.take();
    const assets = this.#assets;
    await assets.learn(needs);
    return assets.before(html) + assets.scripts() + html + assets.manifest();
  }

  get tail(): string {
    return this.#tail;
  }

  async #inPage({ html, needs, gap }: Piece, ahead: () => readonly Need[]): Promise<string> {
    const isFirst = !this.#hasHead;
    this.#hasHead = true;
    await this.#assets.learn(needs, isFirst ? ahead() : []);
    if (isFirst) return this.#assets.inHead(html);
    return withoutPlaceholders(gap < 0 ? html : insertAll(html, [[gap, this.#assets.before(html)]]));
  }
}

/** Once the head has gone, they can no longer say where its tags go. */
const withoutPlaceholders = (html: string): string => (findComment(html) < 0 ? html : takePlaceholders(html).html);
