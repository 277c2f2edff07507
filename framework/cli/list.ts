import type { Command } from "commander";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { origins } from "../component/registry/origins.ts";
import type { SourceKind } from "../component/registry/sources.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { stateOf } from "../component/registry/state.ts";
import { mainMethodsOf, underBase, viewRouteOf } from "../http/view-route.ts";
import { print, printJson, printTable, shown } from "./output.ts";
import { loadProject, type ProjectOptions, projectCommand, withProject } from "./project.ts";

interface Listed {
  readonly name: string;
  /** Set for an entry of the setting `urls`. */
  readonly kind?: "url";
  readonly file: string | undefined;
  /** That file, and those of its template, CSS and script. */
  readonly files: readonly string[];
  readonly url: string | undefined;
  readonly methods: readonly string[];
}

const KINDS: readonly SourceKind[] = ["template", "css", "js"];

export function addList(program: Command): void {
  projectCommand(program, "list", "list the components, with their files and URLs, and the named URLs")
    .option("--json", "print JSON")
    .action((options: ProjectOptions & { json?: boolean }) =>
      withProject(
        () => loadProject(options),
        ({ registry }) => {
          const components = stateOf(registry).definitions().map(describe);
          components.sort((a, b) => (a.name < b.name ? -1 : 1));
          const all = [...components, ...namedUrls(stateOf(registry))];
          if (options.json) printJson(all);
          else if (all.length === 0) print("No components.");
          else printTable([["NAME", "FILES", "URL", "METHODS"], ...all.flatMap(rowsOf)]);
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

function namedUrls({ settings: { urls, basePath } }: RegistryState): Listed[] {
  return Object.entries(urls).map(([name, route]) => {
    const url = route.startsWith("/") ? underBase(basePath, route) : route;
    return { name, kind: "url", file: undefined, files: [], url, methods: [] };
  });
}

function unlessBroken<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function rowsOf({
  name,
  kind,
  files: [first = kind ? "(urls)" : "", ...others],
  url = "",
  methods,
}: Listed): string[][] {
  return [[name, first, url, methods.join(" ")], ...others.map((file) => ["", file])];
}
