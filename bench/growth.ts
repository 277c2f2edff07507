import { execFileSync } from "node:child_process";
import { race } from "./timing.ts";
import { isOurs, workloads } from "./workloads.ts";

const ROUNDS = 31;

/** How time and memory grow at ten times the size. The floor shows what the garbage collector and the caches add. */
export async function growth(): Promise<void> {
  const flags = ["--expose-gc", "--min-semi-space-size=512", "--max-semi-space-size=512"];
  const bytes: Record<string, number[]> = JSON.parse(
    execFileSync(process.execPath, [...flags, ".build/allocation.js"], { encoding: "utf8" }),
  );
  console.log("\ngrowth: at ten times the size");
  for (const [name, workload] of Object.entries(workloads)) {
    const [small, large] = [workload(1), workload(10)];
    for (const [index, engine] of Object.keys(small).entries()) {
      if (index > 0 && !isOurs(engine)) continue;
      const times = await race({ small: small[engine], large: large[engine] }, ROUNDS);
      const [few = 0, many = 0] = bytes[`${name} ${engine}`] ?? [];
      console.log(
        `  ${`${name}: ${engine}`.padEnd(52)} time ×${(times.large / times.small).toFixed(1)}  memory ×${(many / few).toFixed(1)} (from ${(few / 1024).toFixed(0)} kB)`,
      );
    }
  }
}
