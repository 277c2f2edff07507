// What the command prints, and how it ends.
import { isAbsolute, relative, sep } from "node:path";
import { ComponentError } from "../errors/error.ts";

export const EXIT = {
  ok: 0,
  /** The command ran, and found errors or refused. */
  failed: 1,
  /** The arguments are wrong, or the project does not load. */
  unusable: 2,
} as const;

/** A path from the working folder, with `/` on every system. */
export function shown(file: string): string {
  return (isAbsolute(file) ? relative(process.cwd(), file) : file).replaceAll(sep, "/");
}

export function print(text = ""): void {
  process.stdout.write(`${text}\n`);
}

/** Prints JSON in which every `file` is a path from the working folder, and nothing is left out for being undefined. */
export function printJson(value: unknown): void {
  const isFile = (key: string, inner: unknown): inner is string => key === "file" && typeof inner === "string";
  print(JSON.stringify(value, (key, inner) => (isFile(key, inner) ? shown(inner) : (inner ?? null)), 2));
}

export function printTable(rows: readonly (readonly string[])[]): void {
  const widths = (rows[0] ?? []).map((_cell, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  for (const row of rows) {
    const cells = row.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    print(cells.join("  ").trimEnd());
  }
}

/** Our own errors need no stack. For the user's, the frames in their code show where it went wrong. */
export function printError(error: unknown): undefined {
  const thrown = error instanceof ComponentError ? error.cause : error;
  const frames = (thrown instanceof Error ? (thrown.stack ?? "") : "")
    .split("\n")
    .filter((line) => /^\s+at .*:\d+:\d+/.test(line) && !/node:|node_modules/.test(line));
  console.error([`error: ${error instanceof Error ? error.message : String(error)}`, ...frames].join("\n"));
}

/** Ends the process once a pipe has taken all of the output. */
export async function exit(code: number): Promise<never> {
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
  process.exit(code);
}
