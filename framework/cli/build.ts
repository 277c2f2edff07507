import type { Command } from "commander";
import type { BundleOptions } from "../build/bundle.ts";
import { ComponentError } from "../errors/error.ts";
import { isFile } from "../node/text.ts";
import { errors } from "./errors.ts";
import { EXIT, exit, print, printError, shown } from "./output.ts";
import { projectCommand } from "./project.ts";

/** The errors that mean a wrong argument, or a project that does not load. */
const UNUSABLE = [
  "entry_not_found",
  "unknown_target",
  "not_a_build",
  "config_not_found",
  "invalid_config",
  "import_failed",
];

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addBuild(program: Command): void {
  projectCommand(program, "build <entry>", "compile the templates, build the assets and bundle the server")
    .option("--target <name>", "node, workers, bun or deno", "node")
    .option("--out <folder>", "where to write", "dist")
    .option("--external <package>", "leave a package out of the bundle; may be repeated", repeated)
    .option("--keep <folder>", "also serve the assets of this earlier build; may be repeated", repeated)
    .option("--whole", "keep the parts of hono-components that the app does not seem to use")
    .action(async (entry: string, options: BundleOptions) => {
      try {
        if (!isFile(entry)) throw errors.entry_not_found(entry);
        const { file, size, assets } = await (await import("../build/bundle.ts")).bundle(entry, options);
        print(`Built ${shown(file)} (${Math.ceil(size / 1000)} kB) and ${assets} assets for ${options.target}.`);
      } catch (error) {
        printError(error);
        await exit(error instanceof ComponentError && UNUSABLE.includes(error.code) ? EXIT.unusable : EXIT.failed);
      }
    });
}
