// The typed tree that the parser makes, and that the later phases, the checker and the graph read.

import type { Span } from "../../errors/source.ts";
import type { TagDefinition } from "../../runtime/tags/custom.ts";
import type { Arithmetic, Comparison } from "../../runtime/values/operators.ts";
import type { TagReader } from "./tag-reader.ts";

export type Node = TextNode | PrintNode | TagNode;

export interface TextNode extends Span {
  readonly type: "text";
  readonly text: string;
}

export interface PrintNode extends Span {
  readonly type: "print";
  readonly value: Expression;
}

/** The span covers the opening tag only. */
export interface TagNode<Data = unknown> extends Span {
  readonly type: "tag";
  readonly syntax: TagSyntax<Data>;
  /** What the tag's `parse` gave. */
  readonly data: Data;
  /** The content between the tag and its end, split at inner tags such as `else`. */
  readonly bodies: readonly (readonly Node[])[];
  /** Every expression in the tag and its inner tags. */
  readonly expressions: readonly Expression[];
  /** The variables that it sets. */
  readonly binds: readonly string[];
  /** Where its closing tag starts, if it has one. */
  readonly bodyEnd?: number | undefined;
}

/**
 * How a tag's bodies reach the output: each `once` in place, one of them as a `branch`, the first in a `loop` or else
 * the second, or `never`, for a tag that prints nothing. A tag that does not say prints anything it likes.
 */
export type Flow = "once" | "branch" | "loop" | "never";

/** How to read a tag. */
export interface TagSyntax<Data = unknown> {
  readonly name: string;
  /** Shown when the tag is written wrongly. */
  readonly usage: string;
  readonly flow?: Flow;
  /** Set for a tag that is written as a function. */
  readonly definition?: TagDefinition;
  parse(tag: TagReader): Data;
  /** Whether this use of it can be part of light code, which has no scope and no frame of the template's own. */
  isLight?(data: Data, hasBody: boolean): boolean;
}

export type Expression = Span &
  (
    | { readonly type: "literal"; readonly value: string | number | boolean | null }
    /** A string argument with tags or variables inside. It is HTML if its literal text holds markup. */
    | { readonly type: "interpolation"; readonly nodes: readonly Node[]; readonly isHtml: boolean }
    | { readonly type: "variable"; readonly name: string }
    | { readonly type: "member"; readonly owner: Expression; readonly key: string }
    | { readonly type: "index"; readonly owner: Expression; readonly index: Expression }
    | { readonly type: "slice"; readonly owner: Expression; readonly bounds: readonly (Expression | undefined)[] }
    | { readonly type: "call"; readonly callee: Expression; readonly args: readonly Argument[] }
    | { readonly type: "filter"; readonly input: Expression; readonly name: string; readonly argument?: Expression }
    | { readonly type: "list"; readonly items: readonly Argument[] }
    /** An entry without a key is a spread. */
    | { readonly type: "dict"; readonly entries: readonly { key?: Expression; value: Expression }[] }
    | { readonly type: "not" | "negate"; readonly operand: Expression }
    | { readonly type: "and" | "or"; readonly left: Expression; readonly right: Expression }
    | {
        readonly type: "arithmetic";
        readonly operator: Arithmetic;
        readonly left: Expression;
        readonly right: Expression;
      }
    | {
        readonly type: "comparison";
        readonly operators: readonly Comparison[];
        readonly operands: readonly Expression[];
      }
    | { readonly type: "conditional"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  );

export type Argument = Span & { readonly value: Expression } & (
    | { readonly kind: "positional" | "spread"; readonly key?: undefined }
    | { readonly kind: "keyword"; readonly key: string }
  );

/** The text of a string literal; undefined for any other expression. */
export function literalText(expression: Expression | undefined): string | undefined {
  return expression?.type === "literal" && typeof expression.value === "string" ? expression.value : undefined;
}

export function isBlank(node: Node): boolean {
  return node.type === "text" && node.text.trim() === "";
}
