// Prints the bytes that one render allocates, at both sizes. It runs with a young generation too large to fill.
import { median, type Render } from "./timing.ts";
import { GROWING, isOurs, workloads } from "./workloads.ts";

async function allocated(render: Render): Promise<number> {
  const samples: number[] = [];
  for (let count = 0; count < 41; count++) {
    if (count % 10 === 0) globalThis.gc?.();
    const before = process.memoryUsage().heapUsed;
    Buffer.byteLength(String(await render()));
    samples.push(process.memoryUsage().heapUsed - before);
  }
  return median(samples);
}

const bytes: Record<string, number[]> = {};
for (const name of GROWING) {
  const workload = await workloads[name]();
  const [small, large] = [workload(1), workload(10)];
  for (const [index, engine] of Object.keys(small).entries()) {
    if (index > 0 && !isOurs(engine)) continue;
    // The large one goes first, so that both are measured with the code optimised.
    await allocated(large[engine]);
    bytes[`${name} ${engine}`] = [await allocated(small[engine]), await allocated(large[engine])];
  }
}
console.log(JSON.stringify(bytes));
