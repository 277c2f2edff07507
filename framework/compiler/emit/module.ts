import type { Span } from "../../errors/source.ts";
import * as runtime from "../../runtime/index.ts";
import { namesIn } from "./quote.ts";

/** An emitted module: the names that it imports from the runtime, and the function that defines the template. */
export interface Program {
  readonly imports: readonly string[];
  readonly define: string;
}

let exported: Map<unknown, string> | undefined;

function nameInRuntime(value: unknown): string | undefined {
  exported ??= new Map(Object.entries(runtime).map(([name, member]) => [member, name]));
  return exported.get(value);
}

/** The top level of the emitted code. Every name in it ends with a number, so none can be one of the runtime's. */
export class Module {
  readonly #functions: string[] = [];
  readonly #statements: string[] = [];
  readonly #imports = new Set<string>();
  readonly #shared = new Map<string, string>();
  readonly #sites = new Map<string, number>();
  #count = 0;

  /** A new name, as near to `hint` as a name can be. */
  name(hint: string): string {
    return `${hint.replace(/[^a-z_]/gi, "").slice(0, 30)}_${++this.#count}`;
  }

  /** A variable for an expression to keep a value in. */
  temporary(): string {
    return `t$${++this.#count}`;
  }

  /** The name of one of the runtime's exports. */
  import(value: object): string {
    const name = nameInRuntime(value);
    if (name === undefined) throw new TypeError(`runtime/index.ts does not export ${value}`);
    this.#imports.add(name);
    return name;
  }

  /** Adds whatever `declare` writes under the name that it is given, once for each `key`. */
  once(key: string, hint: string, declare: (name: string) => void): string {
    let name = this.#shared.get(key);
    if (name === undefined) {
      name = this.name(hint);
      this.#shared.set(key, name);
      declare(name);
    }
    return name;
  }

  function(name: string, parameters: string, body: string): string {
    // Each function declares the temporaries that its expressions use.
    const temporaries = namesIn(body, /\bt\$\d+\b/g);
    const declared = temporaries.size > 0 ? `let ${[...temporaries].join(", ")};\n` : "";
    this.#functions.push(`const ${name} = (${parameters}) => {\n${declared}${body}\n};`);
    return name;
  }

  /** A statement that runs once, after the functions are defined. */
  statement(code: string): void {
    this.#statements.push(code);
  }

  /** A value that is computed once. Only such a name starts with a dollar. */
  constant(code: string, hint = ""): string {
    const known = this.#shared.get(code);
    if (known) return known;
    const name = this.name(hint).replace(/^/, "$");
    this.#shared.set(code, name);
    this.statement(`const ${name} = ${code};`);
    return name;
  }

  /** The span's index in `sites`. `source` is code for its template, and `inside` for the light components around it. */
  siteIndex({ start, end }: Span, source: string, inside?: string): number {
    const site = `{ source: ${source}, start: ${start}, end: ${end}${inside ? `, inside: ${inside}` : ""} }`;
    if (!this.#sites.has(site)) {
      this.statement(`sites[${this.#sites.size}] = ${site};`);
      this.#sites.set(site, this.#sites.size);
    }
    return this.#sites.get(site) as number;
  }

  finish(): Program {
    const lines = [
      "const { library, source } = template;",
      "const sites = [];",
      ...this.#functions,
      ...this.#statements,
    ];
    return {
      imports: [...this.#imports].sort(),
      define: indented(`function define(template) {\n${lines.join("\n")}\n}`),
    };
  }
}

const DEEPEST_INDENT = 20;

/** Text from a template is quoted, and so never starts or ends a line. */
function indented(code: string): string {
  let depth = 0;
  const lines = code.split("\n").map((line) => {
    if (line.startsWith("}")) depth--;
    const indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    if (line.endsWith("{")) depth++;
    return indent + line;
  });
  return lines.join("\n");
}
