import { cpus } from "node:os";
import { compileTime, heap, startUp } from "./footprint.ts";
import { growth } from "./growth.ts";
import { http } from "./http.ts";
import { rendering } from "./rendering.ts";
import { workloads } from "./workloads.ts";

const sections: Record<string, () => void | Promise<void>> = {};
for (const name of Object.keys(workloads)) sections[name] = () => rendering(name);
// The heap comes first: V8 keeps the code that `compile` makes for some time.
Object.assign(sections, { heap, growth, compile: compileTime, startup: startUp, http });

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from: ${Object.keys(sections).join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen) await sections[name]?.();
