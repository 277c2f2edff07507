import { execFileSync } from "node:child_process";
import { race } from "./timing.ts";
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
  for (const [name, workload] of Object.entries(workloads)) {
    const sizes = SCALES.map(workload);
    for (const [index, engine] of Object.keys(sizes[0]).entries()) {
      if (index > 0 && !isOurs(engine)) continue;
      const times = Object.values(await race(Object.fromEntries(sizes.map((size, at) => [at, size[engine]])), ROUNDS));
      const steps = times.slice(1).map((time, at) => `×${(time / times[at]).toFixed(1)}`);
      const [few = 0, many = 0] = bytes[`${name} ${engine}`] ?? [];
      console.log(`  ${`${name}: ${engine}`.padEnd(52)} time ${steps.join(" ")}  memory ×${(many / few).toFixed(1)}`);
    }
  }
}
