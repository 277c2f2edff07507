// The subscriptions that are in this page, and the queue of what has come for them.
import { BASE, type Message, SUBSCRIPTION } from "../../extensions/live/protocol.ts";
import { CatchUp } from "./catch-up.ts";
import { advance, type Notice, type Readings } from "./positions.ts";
import { fire, loadAssets, report, settling, swap } from "./updates.ts";

/** How far the page's HTML is up to date. It is on the element, so that a snapshot in htmx's history has it too. */
const APPLIED = "data-hc-at";

const tokenOf = (element: Element): string => element.getAttribute(SUBSCRIPTION) as string;

const positionOf = (element: Element): number =>
  Number(element.getAttribute(APPLIED) ?? tokenOf(element).split(".")[1]) || 0;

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
  readonly #catchUp = new CatchUp();
  #queue: Promise<unknown> = Promise.resolve();
  /** Whether what enters the page just now is from a message. */
  #isSwapping = false;

  constructor(basePath: string, onChange: () => void) {
    this.#basePath = basePath;
    this.#onChange = onChange;
  }

  observe(): void {
    const observer = new MutationObserver((records) => {
      const added = records.flatMap(({ addedNodes }) => [...addedNodes]);
      // Text alone changes nothing here.
      const isElement = (node: Node) => node instanceof Element;
      if (
        added.some(isElement) ||
        records.some((record) => record.attributeName || [...record.removedNodes].some(isElement))
      )
        this.#scan(added);
    });
    observer.observe(document, { childList: true, subtree: true, attributeFilter: [SUBSCRIPTION] });
    this.#scan([]);
  }

  take(notice: Notice): void {
    const news = advance(this.readings, notice);
    if ("refused" in notice) {
      for (const token of notice.refused) this.#refused.add(token);
      for (const topic of news) report(new Error(`The server refused the subscription to "${topic}"`));
      // Another element may have a valid token for the same topic.
      this.#scan([]);
    } else if ("gone" in notice) for (const topic of news) this.#stale.add(topic);
    else if ("at" in notice) {
      const [topics, isCurrent] = [[...this.#stale], this.#watch([...this.readings.keys()])];
      this.#stale.clear();
      this.#inTurn(() => {
        for (const topic of this.readings.keys()) if (isCurrent(topic)) this.#mark(topic, notice.at);
        if (topics.some(isCurrent)) fire("hc:resync", { topics: topics.filter(isCurrent) });
      });
    } else if (news.length > 0) {
      const isCurrent = this.#watch(news);
      this.#inTurn(() => isCurrent(notice.topic) && this.#apply(notice, isCurrent));
    }
  }

  /** Gives a test of whether a topic's present subscription has lasted. One that follows it starts from its own render. */
  #watch(topics: string[]): (topic: string) => boolean {
    const readings = new Set(topics.map((topic) => this.readings.get(topic)));
    return (topic) => readings.has(this.readings.get(topic));
  }

  #inTurn(work: () => unknown): void {
    this.#queue = this.#queue.then(work).catch(report);
  }

  async #apply({ topic, id, html, events = [] }: Message, isCurrent: (topic: string) => boolean): Promise<void> {
    if (html) {
      const ready = await loadAssets(html);
      await this.#catchUp.run(this.#swap);
      if (!isCurrent(topic)) return;
      this.#catchUp.remember(topic, id, ready);
      await this.#swap(ready);
    }
    this.#mark(topic, id);
    if (html && events.length > 0) await settling();
    for (const [name, detail] of events) fire(name, detail);
  }

  readonly #swap = async (html: string): Promise<void> => {
    this.#isSwapping = true;
    await swap(html).catch(report);
    this.#isSwapping = false;
  };

  #mark(topic: string, position: number): void {
    for (const element of this.#elements.get(topic) ?? [])
      if (position > positionOf(element)) element.setAttribute(APPLIED, `${position}`);
  }

  #find(): Map<string, Element[]> {
    const found = new Map<string, Element[]>();
    for (const element of document.querySelectorAll(`template[${SUBSCRIPTION}]`)) {
      const base = element.getAttribute(BASE) ?? "";
      if (![base, encodeURI(base)].includes(this.#basePath) || this.#refused.has(tokenOf(element))) continue;
      const topic = topicIn(tokenOf(element));
      const others = found.get(topic);
      if (others) others.push(element);
      else found.set(topic, [element]);
    }
    return found;
  }

  /** A topic keeps its position while any element has it, so that swapping one for another repeats nothing. */
  #scan(added: Node[]): void {
    const [before, found] = [this.#elements, this.#find()];
    this.#elements = found;
    const isNewPage = !this.#isSwapping && !this.#content.some((child) => child.isConnected);
    this.#content = [...document.querySelectorAll("body>:not([hx-preserve],[data-hx-preserve])")];

    let hasChanged = false;
    for (const topic of this.readings.keys()) {
      if (found.has(topic) && (!isNewPage || before.get(topic)?.some((element) => element.isConnected))) continue;
      this.readings.delete(topic);
      this.#stale.delete(topic);
      hasChanged = true;
    }
    const joined: [topic: string, since: number][] = [];
    for (const [topic, elements] of found) {
      const first = elements[0] as Element;
      if (!this.readings.has(topic)) {
        this.readings.set(topic, { token: tokenOf(first), position: positionOf(first) });
        hasChanged = true;
      } else if (!this.#isSwapping) {
        const known = new Set(before.get(topic));
        for (const element of elements) if (!known.has(element)) joined.push([topic, positionOf(element)]);
      }
    }
    if (this.#catchUp.notice(added, joined)) this.#inTurn(() => this.#catchUp.run(this.#swap));
    if (hasChanged) this.#onChange();
  }
}
