import { cpus } from "node:os";
import { building } from "./building.ts";
import { compileTime, heap, startUp } from "./footprint.ts";
import { growth } from "./growth.ts";
import { http } from "./http.ts";
import { importing } from "./importing.ts";
import { live } from "./live.ts";
import { profile } from "./profile.ts";
import { rendering } from "./rendering.ts";
import { streaming } from "./streaming.ts";
import { types } from "./types.ts";
import { choose, workloads } from "./workloads.ts";

const sections: Record<string, () => void | Promise<void>> = {};
for (const name of Object.keys(workloads)) sections[name] = () => rendering(name);
// The heap comes first: V8 keeps the code that `compile` makes for some time.
Object.assign(sections, {
  heap,
  growth,
  compile: compileTime,
  startup: startUp,
  import: importing,
  build: building,
  types,
  http,
  streaming,
  live,
});

const [command, ...rest] = process.argv.slice(2);
console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
if (command === "profile") await profile(rest[0], rest[1]);
else {
  const names = command ? [command, ...rest] : Object.keys(sections);
  for (const section of names.map((name) => choose("section", sections, name))) await section();
}
