import type { Span } from "../source.ts";
import { quote } from "./quote.ts";

/** A template as JavaScript: source text, and the tables that its names and numbers refer to. */
export interface Program {
  /** The body of a function of `(engine, template, runtime, sites)`. */
  readonly code: string;
  /** The runtime's functions and classes that it calls, by name. */
  readonly runtime: Record<string, object>;
  readonly spans: readonly Span[];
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
