import { execFileSync } from "node:child_process";
import { medianRatio, type Render, race } from "./timing.ts";
import { GROWING, isOurs, workloads } from "./workloads.ts";

const ROUNDS = 7;
/** In milliseconds. In a short turn, a size would pay much for collecting the garbage of the one before it. */
const TURN = 100;
/** V8 maps fresh memory for each string over 128 kB. The middle step crosses that size, and the others do not. */
const SCALES = [0.1, 1, 10, 100];

/** How many times as long the larger size takes: in all, and without making its string. */
interface Step {
  time: number;
  net: number;
}

const factor = (ratio: number): string => `×${ratio.toFixed(1)}`.padEnd(5);

/** How time and memory grow at ten times the size. The floor shows what the garbage collector and the caches add. */
export async function growth(): Promise<void> {
  const flags = ["--expose-gc", "--min-semi-space-size=512", "--max-semi-space-size=512"];
  const bytes: Record<string, number[]> = JSON.parse(
    execFileSync(process.execPath, [...flags, ".build/allocation.js"], { encoding: "utf8" }),
  );
  console.log("\ngrowth: time from a tenth to 1, 10 and 100 times the size; memory from 1 to 10");
  console.log("  net: from 1 to 10, without the time that making any string of that length takes");
  for (const name of GROWING) {
    const workload = await workloads[name]();
    const sizes = SCALES.map(workload);
    for (const [index, engine] of Object.keys(sizes[0]).entries()) {
      if (index > 0 && !isOurs(engine)) continue;
      const renders = sizes.map((size) => size[engine]);
      const steps: Step[] = [];
      for (let at = 1; at < SCALES.length; at++) steps.push(await stepBetween(renders[at - 1], renders[at]));
      const [few = 0, many = 0] = bytes[`${name} ${engine}`] ?? [];
      const title = `${name}: ${engine}`.padEnd(50);
      console.log(
        `  ${title} time ${steps.map(({ time }) => factor(time)).join(" ")}  net ${factor(steps[1].net)}  memory ${factor(many / few)}`,
      );
    }
  }
}

async function stepBetween(small: Render, large: Render): Promise<Step> {
  const engines = { small, large, smallBlank: await blankLike(small), largeBlank: await blankLike(large) };
  globalThis.gc?.();
  const times = await race(engines, ROUNDS, TURN);
  const net = (size: string): number[] => times[size].map((time, round) => time - times[`${size}Blank`][round]);
  return { time: medianRatio(times.large, times.small), net: medianRatio(net("large"), net("small")) };
}

/** The least that an engine can do: give a new string as long as this one's, from two halves that already exist. */
async function blankLike(render: Render): Promise<Render> {
  const half = Buffer.alloc(String(await render()).length >> 1, "x").toString();
  return () => half + half;
}
