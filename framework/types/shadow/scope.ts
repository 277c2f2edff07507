// The variables at a place in a template, and what the conditions around it say about them.
import type { Expression } from "../../compiler/parse/tree.ts";
import { literalText } from "../../compiler/parse/tree.ts";
import { quote, type Value } from "./writer.ts";

/** A longer test would nest too deep for TypeScript, so a very long chain of `elif` stops narrowing. */
const LONGEST_TEST = 1500;

export interface Scope {
  /** An object with the variables that the template is given. */
  readonly root: Value;
  /** For each variable that a tag sets, an object that has it. */
  readonly locals: ReadonlyMap<string, Value>;
  /** For each path, the test that its value has passed, as a type for `$t.Narrow`. */
  readonly facts: ReadonlyMap<string, string>;
}

/** A holder's constant, and the keys that are read from it. Setting a variable again makes a new holder. */
export type Path = readonly string[];

export const scopeOver = (root: Value): Scope => ({ root, locals: new Map(), facts: new Map() });

export const holderOf = (scope: Scope, name: string): Value => scope.locals.get(name) ?? scope.root;

export const withLocal = (scope: Scope, name: string, holder: Value): Scope => ({
  ...scope,
  locals: new Map(scope.locals).set(name, holder),
});

/** Undefined for anything but a variable and its named members. */
export function pathOf(expression: Expression, scope: Scope): Path | undefined {
  if (expression.type === "variable") return [holderOf(scope, expression.name).name, expression.name];
  if (expression.type !== "member" && expression.type !== "index") return undefined;
  const key = expression.type === "member" ? expression.key : literalText(expression.index);
  const owner = pathOf(expression.owner, scope);
  return owner && key !== undefined ? [...owner, key] : undefined;
}

export const isTested = (path: Path, scope: Scope): boolean => scope.facts.has(path.join("\0"));

/** `type`, less what the conditions have ruled out for that path. */
export function narrowed(type: string, path: Path | undefined, scope: Scope): string {
  const test = path && scope.facts.get(path.join("\0"));
  return test ? `$t.Narrow<${type}, ${test}>` : type;
}

/** The scope where the value at `path` passes `test`. That also tells which members of a union its owners can be. */
export function knowing(scope: Scope, path: Path, test: string): Scope {
  const facts = new Map(scope.facts);
  let outer = test;
  for (let length = path.length; length > 0; length--) {
    const key = path.slice(0, length).join("\0");
    const both = facts.has(key) ? `[${facts.get(key)}, ${outer}]` : outer;
    if (both.length <= LONGEST_TEST) facts.set(key, both);
    const last = path[length - 1] as string;
    // An index says only that the list is there.
    outer = /^\d+$/.test(last) ? (test === '"truthy"' ? test : "0") : `{ key: ${quote(last)}; test: ${outer} }`;
  }
  return { ...scope, facts };
}

/** The scope where the facts of one or the other hold. */
export function either(first: Scope, second: Scope): Scope {
  const facts = new Map<string, string>();
  for (const [key, test] of first.facts) {
    const other = second.facts.get(key);
    if (other === test) facts.set(key, test);
    else if (other && other.length + test.length <= LONGEST_TEST) facts.set(key, `${test} | ${other}`);
  }
  return { ...first, facts };
}
