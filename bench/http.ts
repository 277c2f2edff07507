import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { checkEquivalent } from "./equivalence.ts";
import { median, medianRatio, RUNS, spread, verdict } from "./timing.ts";

const ROUNDS = 5;
/** These only warm the servers up. V8 takes some seconds to optimise a server that shares two cores with `wrk`. */
const WARM_ROUNDS = 3;
/** The share of a bare route's rate that a View should reach. Before Node 24, an `AsyncLocalStorage` hooks every promise. */
const VIEW_TARGET = Number.parseInt(process.versions.node, 10) >= 24 ? 0.85 : 0.75;

/** Where Linux may move a server and `wrk` onto one core, a rate changes by a third from one second to the next. */
const CAN_PIN = spawnSync("taskset", ["-c", "1", "true"]).status === 0;

function requestsPerSecond(url: string): number {
  const wrk = ["wrk", "-t1", "-c32", "-d1s", "-H", "HX-Request: true", url];
  const [command, ...options] = CAN_PIN ? ["taskset", "-c", "1", ...wrk] : wrk;
  const printed = execFileSync(command, options, { encoding: "utf8" });
  if (/Non-2xx|Socket errors/.test(printed)) throw new Error(printed);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(printed)?.[1]);
}

/**
 * Loads some servers in turns, and gives each round's requests a second. Each is a process of its own, so that none pays
 * for another's set-up.
 */
async function load(names: readonly string[], isExact: boolean): Promise<number[][]> {
  const servers = names.map((name) =>
    spawn(process.execPath, [".build/server.js", name], { stdio: ["pipe", "pipe", "inherit"] }),
  );
  try {
    const urls = await Promise.all(servers.map(async ({ stdout }) => String((await once(stdout, "data"))[0]).trim()));
    const bodies = await Promise.all(urls.map(async (url) => (await fetch(url)).text()));
    await checkEquivalent(Object.fromEntries(names.map((name, index) => [name, () => bodies[index]])));
    if (isExact && new Set(bodies).size > 1) throw new Error(`The bytes differ:\n${bodies.join("\n")}`);
    // Only the main thread, so that V8 can still compile beside it.
    for (const { pid } of CAN_PIN ? servers : []) execFileSync("taskset", ["-cp", "0", String(pid)]);
    return Array.from({ length: WARM_ROUNDS + ROUNDS }, () => urls.map(requestsPerSecond)).slice(WARM_ROUNDS);
  } finally {
    for (const server of servers) server.kill();
  }
}

/** Prints and gives each server's ratios to the first. `servers` has a title for each name in `server.ts`. */
async function compare(servers: Record<string, string>, isExact: boolean): Promise<number[][]> {
  const runs: number[][][] = [];
  while (runs.length < RUNS) runs.push(await load(Object.keys(servers), isExact));
  const ratesOf = (rounds: number[][], server: number): number[] => rounds.map((round) => round[server]);
  return Object.values(servers).map((title, index) => {
    const rate = median(ratesOf(runs.flat(), index));
    const ratios = runs.map((rounds) => medianRatio(ratesOf(rounds, index), ratesOf(rounds, 0)));
    console.log(`  ${title.padEnd(64)}${rate.toFixed(0).padStart(8)}   ${spread(ratios)}`);
    return ratios;
  });
}

export async function http(): Promise<void> {
  console.log(
    `\nhttp: requests a second on loopback, and their ratio; the median and range of ${RUNS} sets of servers`,
  );
  if (spawnSync("wrk").error) {
    console.log("  Skipped: install wrk to measure this.");
    return;
  }
  const [, , view] = await compare(
    {
      bare: "a fragment from a bare Hono route",
      ambient: "the same behind a middleware that only runs an AsyncLocalStorage",
      view: "the same from a View, through componentMiddleware",
    },
    true,
  );
  console.log(verdict("a View / a bare route", view, "at least", VIEW_TARGET));
  await compare({ jsx: "the catalog page from hono/jsx", page: "the same from hono-components" }, false);
}
