import type { Command } from "commander";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { origins } from "../component/registry/origins.ts";
import type { SourceKind } from "../component/registry/sources.ts";
import { stateOf } from "../component/registry/state.ts";
import { mainMethodsOf, viewRouteOf } from "../http/view-route.ts";
import { print, printJson, printTable, shown } from "./output.ts";
import { loadProject, type ProjectOptions, projectCommand, withProject } from "./project.ts";

interface Listed {
  readonly name: string;
  readonly file: string | undefined;
  /** That file, and those of its template, CSS and script. */
  readonly files: readonly string[];
  readonly url: string | undefined;
  readonly methods: readonly string[];
}

const KINDS: readonly SourceKind[] = ["template", "css", "js"];

export function addList(program: Command): void {
  projectCommand(program, "list", "list the components, with their files and URLs")
    .option("--json", "print JSON")
    .action((options: ProjectOptions & { json?: boolean }) =>
      withProject(
        () => loadProject(options),
        ({ registry }) => {
          const components = stateOf(registry).definitions().map(describe);
          components.sort((a, b) => (a.name < b.name ? -1 : 1));
          if (options.json) printJson(components);
          else if (components.length === 0) print("No components.");
          else printTable([["NAME", "FILES", "URL", "METHODS"], ...components.flatMap(rowsOf)]);
        },
      ),
    );
}

function describe(definition: ComponentDefinition): Listed {
  const file = origins.get(definition.componentClass)?.file;
  // A component that is broken is still listed. Saying what is wrong is up to `check`.
  const sources = unlessBroken(() => KINDS.map((kind) => definition.source(kind)?.file)) ?? [];
  const found = unlessBroken(() => viewRouteOf(definition));
  const route = found instanceof Error ? undefined : found;
  return {
    name: definition.name,
    file,
    files: [...new Set([file, ...sources])].filter((path) => path !== undefined).map(shown),
    url: route?.url,
    methods: route ? mainMethodsOf(route) : [],
  };
}

function unlessBroken<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function rowsOf({ name, files: [first = "", ...others], url = "", methods }: Listed): string[][] {
  return [[name, first, url, methods.join(" ")], ...others.map((file) => ["", file])];
}
