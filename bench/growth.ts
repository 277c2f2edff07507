import { execFileSync } from "node:child_process";
import { type Render, race } from "./timing.ts";
import { isOurs, workloads } from "./workloads.ts";

const ROUNDS = 15;
/** V8 maps fresh memory for each string over 128 kB. The middle step crosses that size, and the others do not. */
const SCALES = [0.1, 1, 10, 100];

/** How time and memory grow at ten times the size. The floor shows what the garbage collector and the caches add. */
export async function growth(): Promise<void> {
  const flags = ["--expose-gc", "--min-semi-space-size=512", "--max-semi-space-size=512"];
  const bytes: Record<string, number[]> = JSON.parse(
    execFileSync(process.execPath, [...flags, ".build/allocation.js"], { encoding: "utf8" }),
  );
  console.log("\ngrowth: time from a tenth to 1, 10 and 100 times the size; memory from 1 to 10");
  console.log("  net: from 1 to 10, without the time that making any string of that length takes");
  for (const [name, workload] of Object.entries(workloads)) {
    const sizes = SCALES.map(workload);
    for (const [index, engine] of Object.keys(sizes[0]).entries()) {
      if (index > 0 && !isOurs(engine)) continue;
      const renders = sizes.map((size) => size[engine]);
      const blanks = await Promise.all(renders.slice(1, 3).map(blankLike));
      const times = Object.values(await race(Object.fromEntries([...renders, ...blanks].entries()), ROUNDS));
      const [usualBlank, largeBlank] = times.splice(SCALES.length);
      const net = [times[1] - usualBlank, times[2] - largeBlank];
      const [few = 0, many = 0] = bytes[`${name} ${engine}`] ?? [];
      const title = `${name}: ${engine}`.padEnd(50);
      console.log(`  ${title} time ${stepsOf(times)}  net ${stepsOf(net)}  memory ×${(many / few).toFixed(1)}`);
    }
  }
}

/** The least that an engine can do: give a new string as long as this one's, from two halves that already exist. */
async function blankLike(render: Render): Promise<Render> {
  const half = Buffer.alloc(String(await render()).length >> 1, "x").toString();
  return () => half + half;
}

function stepsOf(times: readonly number[]): string {
  return times
    .slice(1)
    .map((time, at) => `×${(time / times[at]).toFixed(1)}`.padEnd(5))
    .join(" ");
}
