// What types cost on the demo: the command, and the language server's answer to a keystroke.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Editor } from "../framework/lsp/fixtures/editor.ts";
import { median, ROUNDS, verdict } from "./timing.ts";

const ROOT = resolve("..");
const COMMAND = join(ROOT, "dist/cli/bin.js");
const TEMPLATE = "components/list/row.html";

function timeToRun(...args: string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: ROOT });
  return performance.now() - start;
}

const row = (title: string, times: readonly number[]): void =>
  console.log(`  ${title.padEnd(44)}${median(times).toFixed(0).padStart(8)} ms`);

async function completions(): Promise<number[]> {
  const editor = new Editor(ROOT, COMMAND);
  const text = readFileSync(join(ROOT, TEMPLATE), "utf8");
  const times: number[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const start = performance.now();
    // Each edit changes what TypeScript must read, and not only the word at the cursor.
    const labels = await editor.complete(TEMPLATE, `${text}{{ ${round} }}{{ contact.‸`);
    times.push(performance.now() - start);
    if (!labels.includes("email")) throw new Error(`The completion gave ${labels.join(", ") || "nothing"}.`);
  }
  await editor.close();
  return times;
}

export async function types(): Promise<void> {
  const count = Math.min(ROUNDS, 5);
  const rounds = Array.from({ length: count }, () => [
    timeToRun(COMMAND, "check"),
    timeToRun("node_modules/typescript/bin/tsc"),
    timeToRun(COMMAND, "check", "--types"),
  ]);
  console.log(`\ntypes: the demo; the median of ${count} processes, and of ${ROUNDS} edits`);
  for (const [index, title] of ["check", "tsc", "check --types"].entries())
    row(
      title,
      rounds.map((round) => round[index]),
    );
  const [first, ...times] = await completions();
  row("the server's start and first completion", [first]);
  row("an edit and a completion", times);
  console.log(
    verdict(
      "check --types / (check + tsc)",
      rounds.map(([check, tsc, both]) => both / (check + tsc)),
      "at most",
      2,
    ),
  );
  console.log(verdict("an edit and a completion, in ms", times, "at most", 100));
}
