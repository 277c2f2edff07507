import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { checkEquivalent } from "./equivalence.ts";
import { median } from "./timing.ts";

const ROUNDS = 15;

function requestsPerSecond(url: string): number {
  const printed = execFileSync("wrk", ["-t1", "-c32", "-d1s", "-H", "HX-Request: true", url], { encoding: "utf8" });
  if (/Non-2xx|Socket errors/.test(printed)) throw new Error(printed);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(printed)?.[1]);
}

/** Loads two servers in turns. Each is a process of its own, so that neither pays for the other's set-up. */
async function compare(title: string, names: [ours: string, theirs: string], isExact: boolean): Promise<void> {
  const servers = names.map((name) =>
    spawn(process.execPath, [".build/server.js", name], { stdio: ["pipe", "pipe", "inherit"] }),
  );
  try {
    const urls = await Promise.all(servers.map(async ({ stdout }) => String((await once(stdout, "data"))[0]).trim()));
    const [ours, theirs] = await Promise.all(urls.map(async (url) => (await fetch(url)).text()));
    await checkEquivalent({ theirs: () => theirs, ours: () => ours });
    if (isExact && ours !== theirs) throw new Error(`The bytes differ:\n${ours}\n${theirs}`);
    // The first two rounds only warm the servers up.
    const rounds = Array.from({ length: ROUNDS + 2 }, () => urls.map(requestsPerSecond) as [number, number]).slice(2);
    const [a, b] = [0, 1].map((side) => median(rounds.map((round) => round[side] as number))) as [number, number];
    console.log(`  ${title}: ${a.toFixed(0)} against ${b.toFixed(0)}, ratio ${(a / b).toFixed(2)}`);
  } finally {
    for (const server of servers) server.kill();
  }
}

export async function http(): Promise<void> {
  console.log("\nhttp: median requests a second on loopback");
  if (spawnSync("wrk").error) {
    console.log("  Skipped: install wrk to measure this.");
    return;
  }
  await compare("a View's fragment, against a bare Hono route", ["view", "bare"], true);
  await compare("the catalog page, against hono/jsx", ["page", "jsx"], false);
}
