import { execFileSync } from "node:child_process";
import { median, medianRatio, RUNS, spread, type Times, verdict } from "./timing.ts";
import { isOurs } from "./workloads.ts";

/** An engine, another, and the most time that the first should take as a multiple of the second's. */
type Target = [engine: string, other: string, atMost: number];

const FLOOR = "hand-written concatenation";
const TARGETS: Record<string, Target[]> = {
  kit: [
    ["hono-components", FLOOR, 3],
    ["hono-components, by context", FLOOR, 3],
    ["hono-components, classes", "Svelte 5", 1 / 2],
    ["hono-components, classes, by context", "Svelte 5", 1 / 2],
  ],
  catalog: [
    ["hono-components, isolated", FLOOR, 2],
    ["hono-components, django", FLOOR, 2],
    ["hono-components, by context", FLOOR, 2],
    ["hono-components, CSS, JS and JS data", FLOOR, 3],
  ],
};

/** Runs a program in one fresh process after another, and gives the JSON that each printed. */
function repeat<Result>(...command: string[]): Result[] {
  return Array.from({ length: RUNS }, () => JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" })));
}

/** Races a workload's engines. What V8 inlines differs from one process to the next, so the race is run in several. */
export function rendering(workload: string): void {
  const runs = repeat<Times>(".build/race.js", workload);
  const ratios = (engine: string, other: string): number[] =>
    runs.map((times) => medianRatio(times[engine], times[other]));
  const engines = Object.keys(runs[0]);
  console.log(
    `\n${workload}: time for a render, and its ratio to the floor; the median and range of ${RUNS} processes`,
  );
  for (const engine of engines) {
    const time = (median(runs.flatMap((times) => times[engine])) * 1000).toFixed(0);
    const first = isOurs(engine)
      ? `   first render ${median(repeat<number>(".build/first.js", workload, engine)).toFixed(0)} ms`
      : "";
    console.log(`  ${engine.padEnd(44)}${time.padStart(8)} µs   ${spread(ratios(engine, engines[0]))}${first}`);
  }
  for (const [engine, other, atMost] of TARGETS[workload] ?? []) {
    if (!engines.includes(engine) || !engines.includes(other)) continue;
    console.log(verdict(`${engine} / ${other}`, ratios(engine, other), "at most", atMost));
  }
}
