// What the framework adds to a small built app: bytes, and time from import to the first answer.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { median, ROUNDS, verdict } from "./timing.ts";

const FOLDER = ".build/building";

/** The same schema and page, without the framework. */
const bareApp = (z: string): string => `import { Hono } from "hono";
import ${z} from "zod";
const Kwargs = z.object({ count: z.number().int().default(0) });
export default new Hono().get("/", (c) => c.html(\`<button>Clicked \${Kwargs.parse({}).count} times</button>\`));`;

/** About the least that an app can use: it reads no request, and keeps the default escaping. */
const ONE_COMPONENT = `import { Hono } from "hono";
import { Component, componentMiddleware, componentRoutes, register } from "hono-components";
import { z } from "zod";
class Page extends Component {
  static Kwargs = z.object({ count: z.number().int().default(0) });
  static template = "<html><head>{% htmx_script %}</head><body><button>Clicked {{ count }} times</button></body></html>";
  static css = "button { font: inherit }";
  static js = "$onComponent((data, { els }) => els[0].focus());";
}
register("page", Page);
export default new Hono().use(componentMiddleware()).route("/", componentRoutes()).get("/", () => Page.renderToResponse());`;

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
  // Before `init`, whose config file it would take on.
  writeFileSync(`${FOLDER}/package.json`, '{ "type": "module" }');
  writeFileSync(`${FOLDER}/one.ts`, ONE_COMPONENT);
  run("build", "one.ts", "--target", "workers", "--out", "one");
  run("init", "--target", "workers");
  run("build", "app/server.ts", "--target", "workers");
  // Of the first, esbuild keeps all of zod. Of the second it keeps what is used, as our build does with either.
  writeFileSync(`${FOLDER}/bare.ts`, bareApp("{ z }"));
  writeFileSync(`${FOLDER}/shaken.ts`, bareApp("* as z"));
  const { build } = await import("esbuild");
  await build({
    entryPoints: [`${FOLDER}/bare.ts`, `${FOLDER}/shaken.ts`],
    outdir: `${FOLDER}/dist`,
    bundle: true,
    minify: true,
    format: "esm",
  });

  const apps = {
    "dist/server.js": 'the app of "init --target workers"',
    "one/one.js": "an app of one component",
    "dist/bare.js": 'bare Hono, with zod imported as "{ z }"',
    "dist/shaken.js": 'bare Hono, with zod imported as "* as z"',
  };
  const sizeOf = (file: string): number => gzipSync(readFileSync(file)).length / 1000;
  const sizes = Object.keys(apps).map((file) => sizeOf(`${FOLDER}/${file}`));
  const htmx = sizeOf("../node_modules/htmx.org/dist/htmx.min.js");
  const rounds = Array.from({ length: ROUNDS }, () => Object.keys(apps).map(timeToAnswer));
  console.log(`\nbuild: minified, and ours with htmx; size gzipped, and the median of ${ROUNDS} first answers`);
  for (const [index, title] of Object.values(apps).entries()) {
    const time = median(rounds.map((round) => round[index])).toFixed(0);
    console.log(`  ${title.padEnd(44)}${sizes[index].toFixed(0).padStart(5)} kB${time.padStart(6)} ms`);
  }
  console.log(`  ${"htmx".padEnd(44)}${htmx.toFixed(0).padStart(5)} kB`);
  // With the whole of zod on the other side, what the build leaves out of zod would hide the framework's bytes.
  for (const [app, name] of ["init's app", "one component"].entries()) {
    console.log(verdict(`${name}: kB that the framework adds`, [sizes[app] - sizes[3] - htmx], "at most", 50));
    for (const [bare, z] of ["{ z }", "* as z"].entries()) {
      const ratios = rounds.map((round) => round[app] / round[bare + 2]);
      console.log(verdict(`${name}: time to the first answer / bare with "${z}"`, ratios, "at most", 2));
    }
  }
}
