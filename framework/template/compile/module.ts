import type { Span } from "../source.ts";
import { quote } from "./quote.ts";

/** Generated JavaScript: source text, and the tables that its names and numbers refer to. */
export interface Program {
  /** The body of a function of `runtime`. A template's also takes `engine`, `template` and `sites`. */
  readonly code: string;
  /** The runtime's functions and classes that it calls, by name. */
  readonly runtime: Record<string, object>;
  readonly spans: readonly Span[];
}

let linked = 0;

/** Runs a program's top level, in which `given` are variables, and gives its main function. */
export function link<Main>({ code, runtime }: Program, given: Record<string, unknown> = {}): Main {
  // V8 shares its optimised code between identical sources, which is slower for each. A name of its own stops that.
  const named = `${code}\n//# sourceURL=hono-components:generated-${++linked}`;
  return new Function("runtime", ...Object.keys(given), named)(runtime, ...Object.values(given));
}

/** The top level of the generated code. Nothing in it is named after anything in the template. */
export class Module {
  readonly #functions: string[] = [];
  readonly #constants: string[] = [];
  readonly #imports = new Map<object, string>();
  readonly #shared = new Map<string, string>();
  readonly #spans = new Map<Span, number>();
  #count = 0;

  name(prefix: string): string {
    return `${prefix}${++this.#count}`;
  }

  import(value: object, name: string): string {
    const known = this.#imports.get(value) ?? this.name(`${name}_`);
    this.#imports.set(value, known);
    return known;
  }

  /** Adds a function, or whatever else `declare` writes under the name it is given, once for each `key`. */
  once(key: string, prefix: string, declare: (name: string) => void): string {
    let name = this.#shared.get(key);
    if (name === undefined) {
      name = this.name(prefix);
      this.#shared.set(key, name);
      declare(name);
    }
    return name;
  }

  function(name: string, parameters: readonly string[], body: string): void {
    this.#functions.push(`const ${name} = (${parameters.join(", ")}) => {\n${body}\n};`);
  }

  /** A statement that runs once, when the template is linked. */
  statement(code: string): void {
    this.#constants.push(code);
  }

  /** A value that is computed once, when the template is linked. */
  constant(code: string): string {
    return this.once(code, "c", (name) => this.statement(`const ${name} = ${code};`));
  }

  siteIndex(span: Span): number {
    const index = this.#spans.get(span) ?? this.#spans.size;
    this.#spans.set(span, index);
    return index;
  }

  finish(main: string): Program {
    const imports = [...this.#imports.values()].map((name) => `const ${name} = runtime[${quote(name)}];`);
    return {
      code: ['"use strict";', ...imports, ...this.#functions, ...this.#constants, `return ${main};`].join("\n"),
      runtime: Object.fromEntries([...this.#imports].map(([value, name]) => [name, value])),
      spans: [...this.#spans.keys()],
    };
  }
}
