// The subscriptions that are in this page, and the queue of what has come for them.
import { BASE, SUBSCRIPTION } from "../../extensions/live/protocol.ts";
import { advance, type Notice, type Readings } from "./positions.ts";
import { applyMessage, fire, report } from "./updates.ts";

/** How far the page's HTML is up to date. It is on the element, so that a snapshot in htmx's history has it too. */
const APPLIED = "data-hc-at";

/** An altered token gets a topic too, since it is for the server to refuse it. */
function topicIn(token: string): string {
  try {
    const bytes = atob((token.split(".")[0] as string).replaceAll("-", "+").replaceAll("_", "/"));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    return token;
  }
}

export class Subscriptions {
  readonly readings: Readings = new Map();
  readonly #basePath: string;
  readonly #onChange: () => void;
  /** By topic. */
  #elements = new Map<string, Element[]>();
  /** The children of the body. When none is left, htmx has gone to another page. */
  #content: Element[] = [];
  readonly #refused = new Set<string>();
  /** The topics that have lost messages, until the replay has ended and the page is told. */
  readonly #stale = new Set<string>();
  #queue: Promise<unknown> = Promise.resolve();
  /** The id of the message that is being swapped in. */
  #applying = 0;

  constructor(basePath: string, onChange: () => void) {
    this.#basePath = basePath;
    this.#onChange = onChange;
  }

  observe(): void {
    const options = { childList: true, subtree: true, attributeFilter: [SUBSCRIPTION] };
    new MutationObserver(() => this.#scan()).observe(document, options);
    this.#scan();
  }

  take(notice: Notice): void {
    const news = advance(this.readings, notice);
    if ("refused" in notice) {
      for (const token of notice.refused) this.#refused.add(token);
      for (const topic of news) report(new Error(`The server refused the subscription to "${topic}"`));
      // Another element may have a valid token for the same topic.
      this.#scan();
    } else if ("gone" in notice) for (const topic of news) this.#stale.add(topic);
    else if ("at" in notice) {
      const topics = [...this.#stale];
      this.#stale.clear();
      this.#inTurn([...this.readings.keys()], notice.at, () => topics.length > 0 && fire("hc:resync", { topics }));
    } else if (news.length > 0) this.#inTurn(news, notice.id, () => applyMessage(notice));
  }

  /** Runs `work` after all earlier work, unless the subscriptions that it is for have ended by then. */
  #inTurn(topics: string[], position: number, work: () => unknown): void {
    const readings = topics.map((topic) => this.readings.get(topic));
    const current = () => topics.filter((topic, at) => this.readings.get(topic) === readings[at]);
    this.#queue = this.#queue.then(async () => {
      if (current().length === 0) return;
      this.#applying = position;
      try {
        await work();
      } catch (error) {
        report(error);
      }
      this.#applying = 0;
      for (const element of current().flatMap((topic) => this.#elements.get(topic) ?? []))
        element.setAttribute(APPLIED, `${position}`);
    });
  }

  /** A topic keeps its position while any element has it, so that swapping one for another repeats nothing. */
  #scan(): void {
    const found = new Map<string, Element[]>();
    for (const element of document.querySelectorAll(`template[${SUBSCRIPTION}]`)) {
      const token = element.getAttribute(SUBSCRIPTION) as string;
      const base = new URL(`${element.getAttribute(BASE) ?? ""}/`, location.href).pathname;
      if (base !== `${this.#basePath}/` || this.#refused.has(token)) continue;
      const topic = topicIn(token);
      found.set(topic, [...(found.get(topic) ?? []), element]);
    }
    const isNewPage = !this.#content.some((child) => child.isConnected);
    this.#content = [...document.querySelectorAll("body>:not([hx-preserve],[data-hx-preserve])")];

    let hasChanged = false;
    for (const topic of this.readings.keys()) {
      const isKept = () => this.#elements.get(topic)?.some((element) => element.isConnected);
      if (found.has(topic) && (!isNewPage || isKept())) continue;
      this.readings.delete(topic);
      this.#stale.delete(topic);
      hasChanged = true;
    }
    for (const [topic, [element]] of found) {
      if (this.readings.has(topic) || !element) continue;
      const token = element.getAttribute(SUBSCRIPTION) as string;
      const since = Number(element.getAttribute(APPLIED) ?? token.split(".")[1]) || 0;
      // A subscription that came in a message is older than that message, and must not ask for it again.
      this.readings.set(topic, {
        token,
        position: this.#elements.has(topic) ? Math.max(since, this.#applying) : since,
      });
      hasChanged = true;
    }
    this.#elements = found;
    if (hasChanged) this.#onChange();
  }
}
