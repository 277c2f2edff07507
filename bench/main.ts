import { cpus } from "node:os";
import { checkEquivalent } from "./equivalence.ts";
import { compileTime, heap, startUp } from "./footprint.ts";
import { growth } from "./growth.ts";
import { http } from "./http.ts";
import { race, report } from "./timing.ts";
import { workloads } from "./workloads.ts";

const sections: Record<string, () => Promise<void>> = {};
for (const [name, workload] of Object.entries(workloads)) {
  sections[name] = async () => {
    const engines = workload(1);
    await checkEquivalent(engines);
    report(`${name}: median time for a render, and its ratio to the floor`, await race(engines));
  };
}
Object.assign(sections, { growth, compile: compileTime, heap, startup: startUp, http });

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from: ${Object.keys(sections).join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen) await sections[name]?.();
