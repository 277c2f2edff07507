#!/usr/bin/env node
// Starts the command, or hands over to the copy of it that the project has installed.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ownPackage, readPackageJson } from "./package-json.ts";

/** The command of the copy that the project's code imports, if that is another: two copies share no registry. */
function projectCommand(): string | undefined {
  try {
    const folder = dirname(createRequire(resolve("package.json")).resolve("hono-components/package.json"));
    const command = readPackageJson(folder)?.bin?.["hono-components"];
    return command && realpathSync(folder) !== realpathSync(ownPackage) ? join(folder, command) : undefined;
  } catch {
    // The project has none yet, as before `init`.
    return undefined;
  }
}

const command = projectCommand();
if (command) await import(pathToFileURL(command).href);
else await (await import("./program.ts")).run(process.argv);
