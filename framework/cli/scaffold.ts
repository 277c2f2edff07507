// Writes new files: all of them, or none.
import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { errors } from "./errors.ts";
import { print, shown } from "./output.ts";

export interface WriteOptions {
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

/** A link counts even when it leads nowhere, since writing would follow it. */
export const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** `files` maps paths to their text. */
export function writeFiles(files: ReadonlyMap<string, string>, { force, dryRun }: WriteOptions): void {
  const taken = [...files.keys()].filter(isTaken);
  if (taken.length > 0 && !force) throw errors.would_overwrite(taken.map(shown));
  for (const [file, text] of files) {
    const [planned, done] = taken.includes(file) ? ["overwrite", "Overwrote"] : ["create", "Created"];
    if (!dryRun) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
    }
    print(`${dryRun ? `Would ${planned}` : done} ${shown(file)}`);
  }
}
