// Checks and times the engines of one workload in this process, and prints their times as JSON.
import { checkEquivalent } from "./equivalence.ts";
import { prime, race } from "./timing.ts";
import { enginesOf } from "./workloads.ts";

const wanted = new RegExp(process.env.BENCH_ENGINES ?? "", "i");
const all = Object.entries(await enginesOf(process.argv[2]));
// The floor always runs, since the check and the ratios need it.
const engines = Object.fromEntries(all.filter(([name], index) => index === 0 || wanted.test(name)));
await checkEquivalent(engines);
for (const render of Object.values(engines)) await prime(render);
console.log(JSON.stringify(await race(engines)));
