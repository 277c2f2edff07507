import type { Command } from "commander";
import type { ComponentRegistry } from "../api/classes.ts";
import type { ComponentExtension } from "../component/base/extension.ts";
import { stateOf } from "../component/registry/state.ts";
import { errors } from "./errors.ts";
import { print, printJson, printTable } from "./output.ts";
import { loadProject, type ProjectOptions, projectCommand, withProject } from "./project.ts";

export function addExt(program: Command): void {
  const ext = program
    .command("ext")
    .description("list the extensions, or run a command of one")
    .enablePositionalOptions();
  projectCommand(ext, "list", "list the extensions and their commands")
    .option("--json", "print JSON")
    .action((options: ProjectOptions & { json?: boolean }) =>
      withProject(
        () => loadProject(options),
        ({ registry }) => list(stateOf(registry).extensions.all, options.json),
      ),
    );
  projectCommand(ext, "run <extension> [command] [args...]", "run an extension's command, or list its commands")
    .passThroughOptions()
    .action((extension: string, command: string | undefined, args: string[], options: ProjectOptions) =>
      withProject(
        () => loadProject(options),
        ({ registry }) => runCommand(registry, extension, command, args),
      ),
    );
}

function list(extensions: readonly ComponentExtension[], asJson = false): undefined {
  const listed = extensions.map(({ name, commands = {} }) => ({
    name,
    commands: Object.entries(commands).map(([command, { description }]) => ({ name: command, description })),
  }));
  const rows = listed.flatMap(({ name, commands }) =>
    commands.length > 0 ? commands.map((command) => [name, command.name, command.description ?? ""]) : [[name]],
  );
  if (asJson) printJson(listed);
  else if (rows.length === 0) print("No extensions.");
  else printTable([["EXTENSION", "COMMAND", "DESCRIPTION"], ...rows]);
}

async function runCommand(
  registry: ComponentRegistry,
  extensionName: string,
  name: string | undefined,
  args: readonly string[],
): Promise<number | undefined> {
  const { all } = stateOf(registry).extensions;
  const names = all.map((candidate) => candidate.name);
  const extension = all[names.indexOf(extensionName)];
  if (!extension) throw errors.unknown_extension(extensionName, names);
  if (name === undefined || name === "--help" || name === "-h") return list([extension]);
  const commands = new Map(Object.entries(extension.commands ?? {}));
  const command = commands.get(name);
  if (!command) throw errors.unknown_command(extensionName, name, [...commands.keys()]);
  const code = await command.run({ args: args[0] === "--" ? args.slice(1) : args, registry });
  return typeof code === "number" ? code : Number(process.exitCode ?? 0);
}
