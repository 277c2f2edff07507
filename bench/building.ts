// What the framework adds to a small built app: bytes, and time from import to the first answer.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { median, ROUNDS, verdict } from "./timing.ts";

const FOLDER = ".build/building";

/** The same schema and page, without the framework. */
const BARE = `import { Hono } from "hono";
import { z } from "zod";
const Kwargs = z.object({ count: z.number().int().default(0) });
export default new Hono().get("/", (c) => c.html(\`<button>Clicked \${Kwargs.parse({}).count} times</button>\`));`;

function timeToAnswer(file: string): number {
  const program = `const start = performance.now();
    const response = await (await import(${JSON.stringify(resolve(FOLDER, file))})).default.request("/");
    if (!(await response.text()).includes("Clicked")) throw new Error("The app did not answer.");
    console.log(performance.now() - start);`;
  return Number(execFileSync(process.execPath, ["--input-type=module", "--eval", program]));
}

export async function building(): Promise<void> {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(`${FOLDER}/node_modules`, { recursive: true });
  symlinkSync(resolve(".."), `${FOLDER}/node_modules/hono-components`, "junction");
  const run = (...args: string[]) =>
    execFileSync(process.execPath, [resolve("../dist/cli/bin.js"), ...args], { cwd: FOLDER });
  run("init", "--target", "workers");
  run("build", "app/server.ts", "--target", "workers");
  writeFileSync(`${FOLDER}/bare.ts`, BARE);
  const { build } = await import("esbuild");
  await build({
    entryPoints: [`${FOLDER}/bare.ts`],
    outdir: `${FOLDER}/dist`,
    bundle: true,
    minify: true,
    format: "esm",
  });

  const files = [`${FOLDER}/dist/server.js`, `${FOLDER}/dist/bare.js`, "../node_modules/htmx.org/dist/htmx.min.js"];
  const [ours, bare, htmx] = files.map((file) => gzipSync(readFileSync(file)).length / 1000);
  const rounds = Array.from({ length: ROUNDS }, () => ["dist/server.js", "dist/bare.js"].map(timeToAnswer));
  const [ourTime, bareTime] = [0, 1].map((index) => median(rounds.map((round) => round[index])).toFixed(0));
  console.log(`\nbuild: the app of "init --target workers", minified; the median of ${ROUNDS}`);
  console.log(
    `  built: ${ours.toFixed(0)} kB gzipped, of which htmx is ${htmx.toFixed(0)}; first answer in ${ourTime} ms`,
  );
  console.log(`  bare Hono and zod: ${bare.toFixed(0)} kB gzipped; first answer in ${bareTime} ms`);
  console.log(verdict("kB that the framework adds", [ours - bare - htmx], "at most", 50));
  console.log(
    verdict(
      "time to the first answer / bare",
      rounds.map(([built, alone]) => built / alone),
      "at most",
      2,
    ),
  );
}
