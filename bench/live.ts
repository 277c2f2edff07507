// Live updates beside bare Hono SSE: two processes of each kind, one Redis, and this process as all the pages.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { freePort } from "../framework/extensions/fixtures/ports.ts";
import { startRedis } from "../framework/extensions/fixtures/processes.ts";
import { median, RUNS, verdict } from "./timing.ts";

/** To each process. */
const CONNECTIONS = 5000;
/** Connections that are made before memory is first read, so that loading and compiling code do not count. */
const WARM_UP = 200;
const BROADCASTS = 15;
const PATIENCE = 60_000;

interface Figures {
  heap: number;
  rss: number;
  time: number;
}

const ask = (port: number, path: string, method = "GET"): Promise<Response> =>
  fetch(`http://127.0.0.1:${port}${path}`, { method, signal: AbortSignal.timeout(PATIENCE) });

/** Sockets that count how many of them have had a text. */
class Pages {
  readonly #sockets: Socket[] = [];
  #text = "";
  #missing = new Set<Socket>();
  #done = (): void => {};

  async add(port: number, count: number): Promise<void> {
    const path = await (await ask(port, "/address")).text();
    // A hundred at a time stay within the server's queue of new connections.
    for (let made = 0; made < count; made += 100)
      await Promise.all(Array.from({ length: 100 }, () => this.#open(port, path)));
  }

  /** The milliseconds from the request to one process until every page of both has the message. */
  async broadcast(port: number, text: string): Promise<number> {
    [this.#text, this.#missing] = [text, new Set(this.#sockets)];
    let timer: NodeJS.Timeout | undefined;
    const start = performance.now();
    const received = new Promise<number>((resolve, reject) => {
      this.#done = () => resolve(performance.now() - start);
      timer = setTimeout(() => reject(new Error(`${this.#missing.size} pages got no message`)), PATIENCE);
    });
    const [time] = await Promise.all([received, ask(port, `/send/${text}`, "POST")]).finally(() => clearTimeout(timer));
    return time;
  }

  close(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  async #open(port: number, path: string): Promise<void> {
    const socket = connect(port, "127.0.0.1");
    this.#sockets.push(socket);
    socket.write(`GET ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept: text/event-stream\r\n\r\n`);
    const [head] = await once(socket, "data", { signal: AbortSignal.timeout(PATIENCE) });
    if (!String(head).startsWith("HTTP/1.1 200")) throw new Error(String(head));
    socket.on("data", (chunk) => {
      if (chunk.includes(this.#text) && this.#missing.delete(socket) && this.#missing.size === 0) this.#done();
    });
  }
}

async function measure(name: string, url: string): Promise<Figures> {
  const start = (): ChildProcess =>
    spawn(process.execPath, ["--expose-gc", ".build/live-server.js", name, url], {
      stdio: ["pipe", "pipe", "inherit"],
    });
  const servers = [start(), start()];
  const pages = new Pages();
  try {
    const signal = AbortSignal.timeout(PATIENCE);
    const ports = await Promise.all(
      servers.map(async ({ stdout }) => Number(await once(stdout as Socket, "data", { signal }))),
    );
    const memory = () =>
      Promise.all(ports.map(async (port) => (await ask(port, "/memory")).json() as Promise<Figures>));
    for (const port of ports) await pages.add(port, WARM_UP);
    await pages.broadcast(ports[0], "warming");
    const before = await memory();
    for (const port of ports) await pages.add(port, CONNECTIONS - WARM_UP);
    const after = await memory();
    const growth = (kind: "heap" | "rss"): number =>
      (after[0][kind] - before[0][kind] + after[1][kind] - before[1][kind]) / (2 * (CONNECTIONS - WARM_UP));
    const times: number[] = [];
    for (let count = 0; count < BROADCASTS; count++)
      times.push(await pages.broadcast(ports[count % 2], `message-${count}-`));
    return { heap: growth("heap"), rss: growth("rss"), time: median(times) };
  } finally {
    for (const server of servers) server.kill();
    pages.close();
  }
}

export async function live(): Promise<void> {
  console.log(`\nlive: ${CONNECTIONS} connections to each of two processes on loopback; the median of ${RUNS} runs`);
  if (spawnSync("redis-server", ["--version"]).error) {
    console.log("  Skipped: install redis-server to measure this.");
    return;
  }
  const port = await freePort();
  const redis = await startRedis(port);
  const runs: Record<string, Figures[]> = { bare: [], ours: [] };
  try {
    for (let run = 0; run < RUNS; run++)
      for (const name of run % 2 ? ["ours", "bare"] : ["bare", "ours"])
        runs[name].push(await measure(name, `redis://127.0.0.1:${port}`));
  } finally {
    await redis.kill();
  }
  for (const [name, title] of Object.entries({
    bare: "streamSSE with Redis's pub/sub",
    ours: "Live with redisBroker",
  })) {
    const [heap, rss, time] = (["heap", "rss", "time"] as const).map((kind) =>
      median(runs[name].map((one) => one[kind])),
    );
    const memory = `${(heap / 1000).toFixed(1)} kB of heap and ${(rss / 1000).toFixed(1)} kB resident for each connection`;
    console.log(`  ${title.padEnd(32)}${memory}; ${time.toFixed(0)} ms until the last has a broadcast`);
  }
  for (const [kind, title] of [
    ["heap", "heap"],
    ["rss", "resident memory"],
    ["time", "time"],
  ] as const) {
    const ratios = runs.ours.map((one, run) => one[kind] / runs.bare[run][kind]);
    console.log(verdict(`${title}, ours / bare`, ratios, "at most", 2));
  }
}
