import { resolve } from "node:path";
import type { Command } from "commander";
import { isFile } from "../node/text.ts";
import { Supervisor } from "./dev-supervisor.ts";
import { errors } from "./errors.ts";
import { EXIT, exit, printError } from "./output.ts";

const STEMS = ["app/server", "server", "src/server", "src/index", "index", "app"];
const ENTRIES = STEMS.flatMap((stem) => ["ts", "tsx", "mts", "js", "mjs"].map((ending) => `${stem}.${ending}`));

export function addDev(program: Command): void {
  program
    .command("dev")
    .description("run the app with hot reload, and restart it when its code changes")
    .argument("[entry]", "the module that starts the server (default: app/server.ts, server.ts, src/index.ts, ...)")
    .argument("[args...]", "arguments for that module")
    .passThroughOptions()
    .action((given: string | undefined, args: string[]) => {
      const entry = given ?? ENTRIES.find(isFile);
      if (entry !== undefined && isFile(entry)) return supervise(new Supervisor(resolve(entry), args));
      printError(given === undefined ? errors.no_entry(STEMS) : errors.entry_not_found(given));
      return exit(EXIT.unusable);
    });
}

/** Resolves when a signal has ended the app. */
async function supervise(supervisor: Supervisor): Promise<never> {
  // Watchers do not keep a process alive, and the app may be down.
  setInterval(() => {}, 2 ** 30);
  const stopped = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });
  supervisor.start();
  await stopped;
  await supervisor.stop();
  return exit(EXIT.ok);
}
