import type { Command } from "commander";
import { type ComponentGraph, componentGraph } from "../check/graph.ts";
import { print, printJson, shown } from "./output.ts";
import { loadProject, type ProjectOptions, projectCommand, withProject } from "./project.ts";

export function addGraph(program: Command): void {
  projectCommand(
    program,
    "graph <name>",
    "show what a component or template extends, includes and uses, and what uses it",
  )
    .option("--json", "print JSON")
    .action((name: string, options: ProjectOptions & { json?: boolean }) =>
      withProject(
        () => loadProject(options),
        ({ registry }) => (options.json ? printJson : printGraph)(componentGraph(name, registry)),
      ),
    );
}

function printGraph(graph: ComponentGraph): void {
  const direct = [...graph.extends, ...graph.includes, ...graph.uses];
  const sections = Object.entries({
    Extends: graph.extends,
    Includes: graph.includes,
    Uses: graph.uses,
    "Through those": graph.dependencies.filter((name) => !direct.includes(name)),
    "Links to": graph.links,
    "Used by": graph.usedBy,
    "Through those, by": graph.dependents.filter((name) => !graph.usedBy.includes(name)),
  }).filter(([, names]) => names.length > 0);
  print(`${graph.name} (${[graph.kind, graph.file ? shown(graph.file) : []].flat().join(", ")})`);
  for (const [title, names] of sections) print(`\n${title}:\n${names.map((name) => `  ${name}`).join("\n")}`);
  if (graph.usedBy.length === 0) print("\nNo template names it.");
  if (!graph.isComplete) print("\nIt may use more: not all of its names can be read without rendering it.");
}
