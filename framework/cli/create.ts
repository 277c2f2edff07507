import { isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import type { ComponentRegistry } from "../api/classes.ts";
import { pascalCase, snakeCase } from "../component/base/names.ts";
import { stateOf } from "../component/registry/state.ts";
import { nameOf } from "../discovery/discover.ts";
import { errors } from "./errors.ts";
import { print, shown } from "./output.ts";
import { loadConfig, type ProjectOptions, projectCommand, withProject } from "./project.ts";
import { isTaken, type WriteOptions, writeFiles } from "./scaffold.ts";

interface Options extends ProjectOptions, WriteOptions {
  readonly path?: string;
}

const PART = /^\p{L}[\p{L}\p{N}_-]*$/u;

export function addCreate(program: Command): void {
  projectCommand(
    program,
    "create <name>",
    "write a new component: its class, template with a preview, CSS and browser script",
  )
    .option("--path <folder>", "the folder to put its folder in (default: the first of dirs)")
    .option("--dry-run", "say what would be written, and write nothing")
    .option("--force", "overwrite files that exist")
    .action((name: string, options: Options) =>
      withProject(
        () => loadConfig(options),
        ({ registry }) => create(name, registry, options),
      ),
    );
}

function create(written: string, registry: ComponentRegistry, options: Options): void {
  const parts = written.split(/[./]/);
  if (!parts.every((part) => PART.test(part))) throw errors.invalid_new_name(written);
  const { dirs } = registry.settings;
  const folder = resolve(options.path ?? dirs[0] ?? "components", ...parts.map(snakeCase));
  const base = snakeCase(parts.at(-1) as string);
  const within = dirs.map((root) => relative(root, folder)).find((path) => !path.startsWith("..") && !isAbsolute(path));
  const name = nameOf(within ? within.split(sep) : parts, base);
  if (stateOf(registry).find(name)?.registered && !(name in registry.all())) throw errors.reserved_name(name);
  const rival = [".ts", ".tsx", ".html", `${sep}index.ts`, `${sep}index.html`]
    .map((ending) => folder + ending)
    .find(isTaken);
  if (rival && !options.force) throw errors.component_exists(name, shown(rival));

  const files = Object.entries(filesOf(base, name));
  writeFiles(new Map(files.map(([ending, text]) => [join(folder, base + ending), text])), options);
  if (options.dryRun) return;
  if (within === undefined) print(`\nDiscovery does not look there. Add the folder to "dirs", or register the class.`);
  else print(`\nUse it as <c-${name} title="Hello" />`);
}

/** The text of each file, by its ending. */
function filesOf(base: string, name: string): Record<string, string> {
  const className = pascalCase(base) === "Component" ? "MyComponent" : pascalCase(base);
  // A name such as "step_1" does not survive the trip through a class's name.
  const explicitName = snakeCase(className) === base ? "" : `\n  static componentName = "${name}";`;
  const cssClass = name.replace(/[._]/g, "-");
  return {
    ".ts": `import { Component } from "hono-components";
import { z } from "zod";

export class ${className} extends Component<typeof ${className}.Kwargs> {${explicitName}
  static Kwargs = z.object({ title: z.string().default("${className}") });
}
`,
    ".html": `<section {% html_attrs attrs class="${cssClass}" %}>
  <h2>{{ title }}</h2>
  {{ slot }}
</section>

{% preview "Basic" %}
  <c-${name} title="Hello">Some content</c-${name}>
{% endpreview %}
`,
    ".css": `.${cssClass} {
  display: block;
}
`,
    ".client.ts": `/// <reference types="hono-components/client" />

// Runs in the browser for each instance, also for one that htmx swaps in.
$onComponent((_data, { els }) => {
  els[0]?.classList.add("is-ready");
});
`,
  };
}
