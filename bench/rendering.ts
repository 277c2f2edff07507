import { execFileSync } from "node:child_process";
import { median, medianRatio, RUNS, spread, type Times } from "./timing.ts";

/** An engine, another, and the most time that the first should take as a multiple of the second's. */
type Target = [engine: string, other: string, atMost: number];

const TARGETS: Record<string, Target[]> = {
  catalog: [
    ["hono-components, isolated", "Svelte 5", 1],
    ["hono-components, django", "@kitajs/html", 1 / 1.3],
    ["hono-components, django, zod", "@kitajs/html", 1],
    ["hono-components, CSS, JS and JS data", "hono-components, isolated", 2],
  ],
};

/** Races a workload's engines. What V8 inlines differs from one process to the next, so the race is run in several. */
export function rendering(workload: string): void {
  const runs: Times[] = Array.from({ length: RUNS }, () =>
    JSON.parse(execFileSync(process.execPath, [".build/race.js", workload], { encoding: "utf8" })),
  );
  const ratios = (engine: string, other: string): number[] =>
    runs.map((times) => medianRatio(times[engine], times[other]));
  const engines = Object.keys(runs[0]);
  console.log(
    `\n${workload}: time for a render, and its ratio to the floor; the median and range of ${RUNS} processes`,
  );
  for (const engine of engines) {
    const time = (median(runs.flatMap((times) => times[engine])) * 1000).toFixed(0);
    console.log(`  ${engine.padEnd(44)}${time.padStart(8)} µs   ${spread(ratios(engine, engines[0]))}`);
  }
  for (const [engine, other, atMost] of TARGETS[workload] ?? []) {
    const verdict = median(ratios(engine, other)) <= atMost ? "met" : "missed";
    console.log(`  ${verdict}: ${engine} / ${other} = ${spread(ratios(engine, other))}, at most ${atMost.toFixed(2)}`);
  }
}
