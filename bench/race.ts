// Checks and times all the engines of one workload in this process, and prints their times as JSON.
import { checkEquivalent } from "./equivalence.ts";
import { race } from "./timing.ts";
import { workloads } from "./workloads.ts";

const engines = workloads[process.argv[2] as string](1);
await checkEquivalent(engines);
console.log(JSON.stringify(await race(engines)));
