// Prints the milliseconds of one engine's first render in this process, with all that it compiles and builds.
import { enginesOf } from "./workloads.ts";

const render = (await enginesOf(process.argv[2]))[process.argv[3]];
const start = performance.now();
Buffer.from(String(await render()));
console.log(performance.now() - start);
