// A message that comes while a fragment is on its way is swapped into the HTML that the fragment then replaces. So if
// the fragment subscribes too, it gets the content that was sent after its render. The rest of the page has had it.

interface Applied {
  topic: string;
  id: number;
  html: string;
  time: number;
}

/** How many messages are kept for that, and for how many milliseconds. */
const MOST = 200;
const LONGEST = 60_000;

const PARTIALS = /<hx-partial hx-target="([^"]*)".*?<\/hx-partial>/gs;

function targetsOf(escaped: string): Element[] {
  try {
    const selector = new DOMParser().parseFromString(escaped, "text/html").body.textContent;
    return [...document.querySelectorAll(selector)];
  } catch {
    // It is one of htmx's own selectors, such as "next p".
    return [];
  }
}

export class CatchUp {
  #applied: Applied[] = [];
  readonly #owed = new Set<Applied>();
  /** The nodes that the fragment has brought, and those that have since come for it. */
  #fresh: Node[] = [];

  remember(topic: string, id: number, html: string): void {
    const time = performance.now();
    this.#applied = [...this.#applied.filter((one) => time - one.time < LONGEST), { topic, id, html, time }].slice(
      -MOST,
    );
  }

  /** Notes new nodes, and the subscriptions among them by their topics and positions. Gives whether any is owed something. */
  notice(nodes: Node[], subscriptions: [topic: string, since: number][]): boolean {
    for (const [topic, since] of subscriptions)
      for (const one of this.#applied) if (one.topic === topic && one.id > since) this.#owed.add(one);
    if (this.#owed.size > 0) this.#fresh.push(...nodes);
    return this.#owed.size > 0;
  }

  async run(swap: (html: string) => Promise<void>): Promise<void> {
    const isFresh = (target: Element) => this.#fresh.some((node) => node.contains(target));
    for (const { html } of this.#applied.filter((one) => this.#owed.has(one))) {
      const partials = [...html.matchAll(PARTIALS)].filter(([, selector = ""]) => targetsOf(selector).every(isFresh));
      if (partials.length > 0) await swap(partials.map(([partial]) => partial).join(""));
    }
    this.#owed.clear();
    this.#fresh = [];
  }
}
