// The test site with live updates, and a count of the connections that are open to it.
import type { ServerResponse } from "node:http";
import type { Page } from "@playwright/test";
import { Live } from "hono-components/live";
import { test as base, expect, type Site } from "../assets/site.ts";

export const EVENTS = /\/ext\/live\/events/;

/** Notes each `note` and `hc:resync` event in `heard`. */
export const LISTEN = `self.heard = [];
addEventListener("note", ({ detail, target }) => heard.push(target === document.body ? detail.value : "not on body"));
addEventListener("hc:resync", ({ detail }) => heard.push("resync " + detail.topics));`;

export const expectHeard = (page: Page, ...notes: unknown[]): Promise<void> =>
  expect.poll(() => page.evaluate("heard"), { timeout: 30_000 }).toEqual(notes);

class Server {
  readonly live = new Live({ secret: "for tests", history: 50, heartbeat: 200 });
  readonly #open = new Set<ServerResponse>();
  #barrier: Promise<void> | undefined;

  constructor(site: Site) {
    site.registry.configure({ extensions: [this.live] });
    site.intercept(EVENTS, async (c, next) => {
      await this.#barrier;
      await next();
      const response: ServerResponse = c.env.outgoing;
      if (response.destroyed) return;
      this.#open.add(response);
      response.on("close", () => this.#open.delete(response));
    });
  }

  /** Fires the event `note` with each of these values. */
  async note(topic: string, ...values: unknown[]): Promise<void> {
    for (const value of values) await this.live.broadcast(topic, { trigger: { note: value } });
  }

  /** Waits until the open connections are these, each given as its topics. */
  expectConnections(...connections: string[]): Promise<void> {
    const topicsOf = ({ req }: ServerResponse): string =>
      new URL(req.url ?? "", "http://test").searchParams
        .getAll("s")
        .map((token) => Buffer.from(token.split(".")[0] ?? "", "base64url").toString())
        .sort()
        .join(" ");
    return expect
      .poll(() => [...this.#open].map(topicsOf).sort(), { timeout: 15_000, intervals: [20] })
      .toEqual(connections);
  }

  /** Ends the connections, and holds new ones until the returned function is called. */
  cut(): () => void {
    let mend = (): void => {};
    this.#barrier = new Promise((resolve) => {
      mend = resolve;
    });
    for (const response of this.#open) {
      response.end();
      response.emit("close");
    }
    return mend;
  }
}

export const test = base.extend<{ server: Server }>({
  server: async ({ site, context }, use) => {
    await context.addInitScript(LISTEN);
    const server = new Server(site);
    await use(server);
    await server.live.close();
  },
});

export { expect };
