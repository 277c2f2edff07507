// Live updates. `{% subscribe %}` prints a signed token, a page's script takes its tokens to one stream of server-sent
// events, and `broadcast` renders a message and gives it to a broker, from which each process's hub passes it on.
import { Hono } from "hono";
import { ComponentExtension } from "../../component/base/extension.ts";
import type { Registry } from "../../component/base/types.ts";
import { type RegistryState, stateOf } from "../../component/registry/state.ts";
import type { TagDefinition } from "../../runtime/tags/custom.ts";
import { LiveBroker } from "./broker.ts";
import { serveEvents, unavailable } from "./endpoint.ts";
import { errors } from "./errors.ts";
import { Hub } from "./hub.ts";
import { MemoryBroker } from "./memory-broker.ts";
import { type Broadcast, renderMessage } from "./message.ts";
import { publishScript, renewSubscriptions, subscribe } from "./subscribe.ts";
import { Tokens, topicOf } from "./tokens.ts";

export interface LiveOptions {
  /** Signs subscriptions. Make it long and random, and the same in every process. Without one, `new Live` throws. */
  secret: string | undefined;
  /** By default messages stay in this process's memory. */
  broker?: LiveBroker | undefined;
  /** How many messages each topic keeps for pages that connect late. 1,000 by default. */
  history?: number | undefined;
  /** The milliseconds between the signs of life on a connection. 5,000 by default. */
  heartbeat?: number | undefined;
}

function checked(options: LiveOptions) {
  const refuse = (problem: string) => errors.invalid_live("Live", problem);
  // Bun ends a response that has been silent for ten seconds.
  const { secret, broker = new MemoryBroker(), history = 1000, heartbeat = 5000, ...others } = { ...options };
  if (typeof secret !== "string" || secret === "")
    throw refuse("it needs a secret, as in new Live({ secret: process.env.LIVE_SECRET }). Is that variable set?");
  const [unknown] = Object.keys(others);
  if (unknown) throw refuse(`it has no option "${unknown}". It takes secret, broker, history and heartbeat`);
  if (!(broker instanceof LiveBroker)) throw refuse("the broker must come from redisBroker()");
  for (const [name, value] of Object.entries({ history, heartbeat }))
    if (!Number.isInteger(value) || value < 1 || value > 1_000_000)
      throw refuse(`${name} must be a whole number from 1 to 1,000,000`);
  return { secret, broker, history, heartbeat };
}

/**
 * Sends updates to open pages. A page hears a topic while the output of `{% subscribe "topic" %}` is in it.
 *
 * @example
 * export const live = new Live({ secret: process.env.LIVE_SECRET });
 * registry.configure({ extensions: [live] });
 */
export class Live extends ComponentExtension {
  override readonly name: string = "live";
  readonly #tokens: Tokens;
  readonly #broker: LiveBroker;
  readonly #history: number;
  readonly #hub: Hub;
  #state: RegistryState | undefined;
  #isClosed = false;
  /** For each topic with broadcasts under way, the moment when the last of them has been handed to the broker. */
  readonly #turns = new Map<string, Promise<unknown>>();
  readonly #underWay = new Set<Promise<void>>();

  override readonly tags: Readonly<Record<string, TagDefinition>> = {
    subscribe: { yields: true, render: (call) => subscribe(call, this.#tokens, this.#broker) },
  };

  override readonly routes: Pick<Hono, "fetch" | "routes"> = new Hono().on(["GET", "POST"], "/events", (c) =>
    this.#isClosed ? unavailable(c) : serveEvents(c, this.#tokens, this.#hub),
  );

  constructor(options: LiveOptions) {
    super();
    const { secret, broker, history, heartbeat } = checked(options);
    this.#tokens = new Tokens(secret);
    this.#broker = broker;
    this.#history = history;
    this.#hub = new Hub(broker, heartbeat);
  }

  /**
   * Sends content and events to every page that hears `topic`. The content is rendered once, with no request. It
   * resolves when the broker has the message.
   *
   * @example
   * await live.broadcast("contacts", { oob: [Row.element({ kwargs: { contact } })], trigger: { changed: { id } } });
   */
  async broadcast(topic: string | number, message: Broadcast): Promise<void> {
    const name = topicOf(topic);
    // Renders run side by side, but a topic's messages keep the order of the calls.
    const rendering = renderMessage(this.#state, name, message);
    const turn = Promise.allSettled([rendering, this.#turns.get(name)]).then(() => {});
    const sent = turn.then(() => rendering).then((data) => this.#broker.publish(name, data, this.#history));
    this.#turns.set(name, turn);
    this.#underWay.add(sent);
    try {
      await sent;
    } finally {
      if (this.#turns.get(name) === turn) this.#turns.delete(name);
      this.#underWay.delete(sent);
    }
  }

  /**
   * For a process that is stopping. It ends every page's connection and takes no more, so the pages carry on with the
   * next process that answers. Requests that are still running can broadcast. It resolves when those so far are sent.
   *
   * @example
   * process.on("SIGTERM", () => live.close().then(() => server.close()));
   */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.allSettled(this.#underWay);
    this.#hub.interrupted();
    this.#broker.close();
  }

  /** @internal */
  override onRegistryCreated({ registry }: { registry: Registry }): void {
    this.#state = stateOf(registry);
  }

  /** @internal */
  override publishAssets(registry: Registry): unknown {
    return publishScript(stateOf(registry));
  }

  /** @internal */
  override renewSaved(html: string, startedAt: number): string | undefined {
    return renewSubscriptions(html, startedAt, this.#tokens, this.#broker);
  }
}
