import { execFileSync } from "node:child_process";
import { median, ROUNDS, verdict } from "./timing.ts";

/** The milliseconds that a fresh process takes to import these packages, without its own start. */
function timeToImport(...packages: string[]): number {
  const program = `const start = performance.now();
    await Promise.all(${JSON.stringify(packages)}.map((name) => import(name)));
    console.log(performance.now() - start);`;
  // From the checkout's root, the package finds itself by name.
  return Number(execFileSync(process.execPath, ["--input-type=module", "--eval", program], { cwd: ".." }));
}

export function importing(): void {
  // The first round only fills the disk's cache.
  const rounds = Array.from({ length: ROUNDS + 1 }, () => [
    timeToImport("hono", "zod"),
    timeToImport("hono-components"),
  ]).slice(1);
  console.log(`\nimport: time in a fresh process; the median of ${ROUNDS}`);
  for (const [index, title] of ["hono and zod", "hono-components"].entries()) {
    const time = median(rounds.map((round) => round[index]));
    console.log(`  ${title.padEnd(44)}${time.toFixed(0).padStart(8)} ms`);
  }
  const ratios = rounds.map(([peers, ours]) => ours / peers);
  console.log(verdict("hono-components / hono and zod", ratios, "at most", 1));
}
