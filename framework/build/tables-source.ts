// Writes the modules that take the places of tables.ts and app-modules.ts in stand-ins/.
import { dirname, relative, resolve, sep } from "node:path";
import type { Packed } from "./stand-ins/tables.ts";
import type { Survey } from "./survey/survey.ts";

export interface Extras {
  readonly kept: Record<string, Packed>;
  readonly sharesWork: boolean;
  readonly builtIn: string | undefined;
  readonly hasCompiler: boolean;
  readonly unusedScripts: readonly string[];
}

/** Source code, among data. */
class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Shorter texts cost less where they stand than under a name. */
const WORTH_SHARING = 200;

const byKey = <Value>(table: Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1)));

const mapValues = <From, To>(table: Record<string, From>, change: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value)]));

/** Tables are sorted, so the order of the survey's work leaves no trace. */
export function tablesSource(survey: Survey, { hasCompiler, unusedScripts, ...extras }: Extras): string {
  const shared = new Map<string, string>();
  const share = (code: string): string => {
    shared.set(code, shared.get(code) ?? `shared$${shared.size}`);
    return shared.get(code) as string;
  };
  const write = (value: unknown): string => {
    if (value instanceof Code) return share(value.text);
    if (Array.isArray(value)) return `[${value.map(write)}]`;
    if (typeof value === "string" && value.length > WORTH_SHARING) return share(JSON.stringify(value));
    if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    // As a plain key, "__proto__" would set the prototype.
    return `{${entries.map(([key, item]) => `[${JSON.stringify(key)}]:${write(item)}`).join(",\n")}}`;
  };

  const runtime = new Set<string>();
  const templates = mapValues(byKey(survey.templates), (template) => ({
    ...template,
    variants: mapValues(template.variants, ({ define, links }) => {
      for (const name of define.imports) runtime.add(name);
      return { define: new Code(define.define), links };
    }),
  }));
  const scripts = Object.entries(survey.files.clientScripts).filter(([name]) => !unusedScripts.includes(name));
  const tables = {
    ...extras,
    templates,
    discoveries: byKey(survey.discoveries),
    files: { ...survey.files, clientScripts: Object.fromEntries(scripts) },
    answers: byKey(survey.answers),
    paths: survey.paths,
  };
  const exported = Object.entries(tables).map(([name, table]) => `export const ${name} = ${write(table)};`);
  return [
    `import { ${[...runtime].sort().join(", ")} } from "../../runtime/index.js";`,
    hasCompiler ? 'export * as compiler from "../../compiler/index.js";' : "export const compiler = undefined;",
    ...Array.from(shared, ([code, name]) => `const ${name} = ${code};`),
    ...exported,
  ].join("\n");
}

/** `file` is where the module stands, for its imports. */
export function importersSource({ discoveries }: Survey, root: string, file: string): string {
  const names = new Set(Object.values(discoveries).flatMap(({ modules }) => modules));
  const entries = [...names].sort().map((name) => {
    const specifier = `./${relative(dirname(file), resolve(root, name)).replaceAll(sep, "/")}`;
    return `${JSON.stringify(name)}: () => import(${JSON.stringify(specifier)})`;
  });
  return `export const importers = {\n${entries.join(",\n")}\n};`;
}
