// A shadow is a TypeScript module in memory that stands for a template. Each step of each expression is a constant of
// its own, so TypeScript can be asked for the type of any of them, and each of its findings has one meaning.
import type { Document } from "../../check/documents.ts";
import type { Span } from "../../errors/source.ts";

/** A constant of a shadow. */
export interface Value {
  readonly name: string;
  /** Its type, as code. */
  readonly type: string;
  /** The offset of its declaration. */
  readonly at: number;
}

export interface Place extends Span {
  readonly document: Document;
}

/** A name that is read from `owner`. */
export interface Reading {
  readonly kind: "variable" | "member" | "kwarg" | "filter";
  readonly name: string;
  readonly owner: Value;
  /** The owner as the template writes it, or the component that takes the kwarg. */
  readonly subject: string;
  /** For a member, its owner's own type. */
  readonly source?: Value;
  /** For a variable, the local ones around it. For a kwarg, the others that the call gives. */
  readonly others?: readonly string[];
  /** Whether a render lets it be missing, as in a condition. */
  readonly isTest?: boolean;
  /** Whether `--strict` lists it if it has no type. */
  readonly needsType?: boolean;
  value?: Value;
}

export type Meaning =
  | Reading
  /** A name that the template declares. */
  | { readonly kind: "declaration"; readonly name: string; readonly value?: Value }
  /** A value that must be of a type. `subject` starts the sentence, as in "The filter "date"". */
  | { readonly kind: "fit"; readonly subject: string; readonly value: Value; readonly expected: Value | string }
  | { readonly kind: "comparison"; readonly subject: string; readonly value: Value; readonly literal: string }
  /** `names` is a union of the `inputs` that are missing, or that have the wrong type in a spread. */
  | { readonly kind: "missing" | "spread"; readonly subject: string; readonly names: Value; readonly inputs: Value }
  /** TypeScript's own words serve: in a call, or in a type, which is copied letter for letter. */
  | { readonly kind: "call" | "type"; readonly subject: string }
  /** What goes wrong here leaves a value without a type, and is no mistake of the template's. */
  | { readonly kind: "quiet" };

/** A range of a shadow, and the range of a template that it stands for. */
export interface Site<M extends Meaning = Meaning> {
  readonly from: number;
  readonly to: number;
  readonly place: Place;
  readonly meaning: M;
}

export interface Marked {
  readonly code: string;
  readonly place: Place;
  readonly meaning: Meaning;
}

export const quote = (value: string | number | boolean | null): string => JSON.stringify(value);

export const union = (types: readonly string[]): string => types.join(" | ") || "never";

export class Shadow {
  readonly file: string;
  /** The template that it was made for. Its sites may be in those that this one includes or extends. */
  readonly document: Document;
  readonly sites: Site[] = [];
  text = "export {};\n";
  #count = 0;

  constructor(file: string, document: Document) {
    this.file = file;
    this.document = document;
  }

  write(...parts: readonly (string | Marked)[]): void {
    for (const part of parts) {
      const from = this.text.length;
      this.text += typeof part === "string" ? part : part.code;
      if (typeof part !== "string")
        this.sites.push({ from, to: this.text.length, place: part.place, meaning: part.meaning });
    }
  }

  /**
   * A constant with the value of an expression. That stands in a function, since TypeScript goes back through all
   * earlier assignments for each name that it reads, which would take quadratic time.
   */
  constant(...parts: readonly (string | Marked)[]): Value {
    const name = `_${this.#count++}`;
    this.write(`function ${name}() { return `, ...parts, "; }\n");
    return this.typed(`ReturnType<typeof ${name}>`);
  }

  /** A constant of a type. */
  typed(...parts: readonly (string | Marked)[]): Value {
    const name = `_${this.#count++}`;
    this.write("declare const ");
    const at = this.text.length;
    this.write(name, ": ", ...parts, ";\n");
    return { name, type: `typeof ${name}`, at };
  }

  /** The innermost site at an offset of the shadow. */
  siteAt(offset: number): Site | undefined {
    return this.sites.find(({ from, to }) => from <= offset && offset < to);
  }
}
