// Loads the user's registry and components.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { ComponentRegistry, registry as defaultRegistry } from "../api/classes.ts";
import { autodiscover } from "../discovery/discover.ts";
import { importModule } from "../discovery/import-module.ts";
import { causedBy, kindOf } from "../errors/error.ts";
import { errors as fileErrors } from "../errors/files.ts";
import { isFile } from "../node/text.ts";
import { errors } from "./errors.ts";
import { EXIT, exit, printError } from "./output.ts";

export interface Project {
  readonly registry: ComponentRegistry;
  readonly configFile: string | undefined;
}

export interface ProjectOptions {
  readonly config?: string;
}

export const CONFIG_FILES = ["ts", "mts", "tsx", "js", "mjs"].map((extension) => `components.config.${extension}`);

/** A subcommand that reads the project. */
export function projectCommand(parent: Command, usage: string, description: string): Command {
  return parent
    .command(usage)
    .description(description)
    .option("-c, --config <file>", "the config file (default: components.config.ts)");
}

/** The registry as the config file leaves it. */
export async function loadConfig({ config }: ProjectOptions): Promise<Project> {
  // The whole package, so that it has finished loading before any code of the app's requires it.
  await import("../index.ts");
  if (config !== undefined && !isFile(config)) throw errors.config_not_found(config);
  const name = config ?? CONFIG_FILES.find(isFile);
  if (name === undefined) return { registry: defaultRegistry, configFile: undefined };
  const configFile = resolve(name);
  const exports = await importModule(configFile).catch((error: unknown) => {
    throw causedBy(fileErrors.import_failed(configFile, error), error);
  });
  return { registry: registryIn(name, exports), configFile };
}

/** The registry with its components discovered. */
export async function loadProject(options: ProjectOptions): Promise<Project> {
  const project = await loadConfig(options);
  const { dirs, templateDirs } = project.registry.settings;
  if (dirs.some((folder) => existsSync(folder))) await autodiscover(project.registry);
  else if (!project.configFile && !templateDirs.some((folder) => existsSync(folder)))
    throw errors.no_project(process.cwd());
  return project;
}

/** Runs a command, which may give an exit code, and ends the process, which the user's modules may keep alive. */
export async function withProject<P extends Project>(
  load: () => Promise<P>,
  action: (project: P) => unknown,
): Promise<never> {
  // What the user's modules log while they load must stay out of --json.
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const project = await load().catch(printError);
  process.stdout.write = write;
  if (!project) return exit(EXIT.unusable);
  try {
    const code = await action(project);
    return await exit(typeof code === "number" ? code : EXIT.ok);
  } catch (error) {
    printError(error);
    return exit(EXIT.failed);
  }
}

function registryIn(file: string, exports: Record<string, unknown>): ComponentRegistry {
  const [main, named] = [exports.default, exports.registry];
  for (const value of [main, named]) {
    if (value instanceof ComponentRegistry) return value;
    if (value?.constructor?.name === ComponentRegistry.name)
      throw errors.invalid_config(file, "has a registry from another copy of hono-components. Install only one");
  }
  if (named !== undefined)
    throw errors.invalid_config(file, `exports ${kindOf(named)} as registry, where a ComponentRegistry belongs`);
  if (main === undefined) return defaultRegistry;
  if (kindOf(main) !== "an object")
    throw errors.invalid_config(file, `exports ${kindOf(main)} as its default. Export a ComponentRegistry or settings`);
  return defaultRegistry.configure(main as object);
}
