// A CPU profile of one engine, once it is warm: npm run bench -- profile WORKLOAD ENGINE
import { writeFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import { prime, turn } from "./timing.ts";
import { choose, enginesOf } from "./workloads.ts";

const WARM_UP = 1000;
const DURATION = 3000;
const ROOT = new URL("../..", import.meta.url).href;

type Frame = Profiler.ProfileNode["callFrame"];

const fileOf = ({ url, functionName }: Frame): string =>
  url.replace(ROOT, "") || (functionName.startsWith("(") ? functionName : "(generated or native code)");

function functionOf({ functionName, url, lineNumber }: Frame): string {
  const name = functionName || "(anonymous)";
  return url ? `${name}  ${url.replace(ROOT, "")}:${lineNumber + 1}` : name;
}

function printTop(count: number, nodes: readonly Profiler.ProfileNode[], keyOf: (frame: Frame) => string): void {
  const samples = new Map<string, number>();
  let total = 0;
  for (const { callFrame, hitCount = 0 } of nodes) {
    const key = keyOf(callFrame);
    samples.set(key, (samples.get(key) ?? 0) + hitCount);
    total += hitCount;
  }
  for (const [key, hits] of [...samples].sort((a, b) => b[1] - a[1]).slice(0, count)) {
    console.log(`  ${((hits / total) * 100).toFixed(1).padStart(5)}%  ${key}`);
  }
}

export async function profile(workload: string, engine: string): Promise<void> {
  const render = choose("engine", await enginesOf(workload), engine);
  await prime(render);
  await turn(render, WARM_UP);
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.setSamplingInterval", { interval: 250 });
  await session.post("Profiler.start");
  const time = await turn(render, DURATION);
  const { profile: recorded } = await session.post("Profiler.stop");
  session.disconnect();

  const file = `.build/${workload}.cpuprofile`;
  writeFileSync(file, JSON.stringify(recorded));
  console.log(
    `\n${workload}: ${engine}, ${(time * 1000).toFixed(0)} µs a render while profiled\n\nself time by function`,
  );
  printTop(30, recorded.nodes, functionOf);
  console.log("\nself time by file");
  printTop(12, recorded.nodes, fileOf);
  console.log(`\nChrome's DevTools open the whole profile: bench/${file}`);
}
