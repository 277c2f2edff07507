// This folder is the `hono-components` command. Each subcommand is a file of its name, which this one lists. Most of
// them load the app through `project.ts`, and call the code in check/, build/ or lsp/.
import { Command, CommanderError } from "commander";
import { addBuild } from "./build.ts";
import { addCheck } from "./check.ts";
import { addCreate } from "./create.ts";
import { addDev } from "./dev.ts";
import { addExt } from "./ext.ts";
import { addGraph } from "./graph.ts";
import { addInit } from "./init.ts";
import { addList } from "./list.ts";
import { addLsp } from "./lsp.ts";
import { addMessages } from "./messages.ts";
import { EXIT, printError } from "./output.ts";
import { ownPackage, readPackageJson } from "./package-json.ts";

/** Each adds one subcommand, in the order of the help. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  addInit,
  addCreate,
  addDev,
  addList,
  addGraph,
  addCheck,
  addBuild,
  addLsp,
  addMessages,
  addExt,
];

export async function run(argv: readonly string[]): Promise<void> {
  const program = new Command("hono-components")
    .description("Scaffolds, lists and checks the components of the app in this folder.")
    .version(readPackageJson(ownPackage)?.version ?? "", "-v, --version")
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
  for (const add of COMMANDS) add(program);
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.unusable;
    else {
      printError(error);
      process.exitCode = EXIT.failed;
    }
  }
}
