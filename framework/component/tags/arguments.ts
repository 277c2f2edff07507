// What the tags of this folder share in reading and evaluating their arguments.

import { kindOf } from "../../errors/error.ts";
import { generateShape, Uses } from "../../template/compile/expressions.ts";
import type { Generator, Wait } from "../../template/compile/generator.ts";
import { property } from "../../template/compile/quote.ts";
import { errors } from "../../template/errors.ts";
import type { TagReader } from "../../template/parse/tag-reader.ts";
import type { Argument, Expression } from "../../template/parse/tree.ts";
import { type Arguments, collect, splitKey } from "../../template/runtime/arguments.ts";

const NO_ARGS: readonly unknown[] = Object.freeze([]);

/** Refuses `attrs=x` beside `attrs:key=y`, where one would silently lose to the other. */
export function checkPrefixes(tag: TagReader, args: readonly Argument[]): void {
  const keys = new Set(args.map(({ key }) => key));
  for (const argument of args) {
    const [prefix] = splitKey(argument.key ?? "") ?? [];
    if (prefix !== undefined && keys.has(prefix)) tag.fail(`has both ${prefix}= and ${argument.key}=`, argument);
  }
}

/** The name of a slot, a fill or a provider where it is plain to see, and the other arguments. */
export function splitName(args: readonly Argument[]): { name: Expression | undefined; rest: readonly Argument[] } {
  const named = args.find(({ kind, key }) => kind === "positional" || key === "name");
  return { name: named?.value, rest: args.filter((argument) => argument !== named) };
}

/** The name, from its own argument or else from a spread, which loses it. */
export function takeName(tag: string, written: unknown, { args, kwargs }: Arguments): string {
  const name = written ?? args[0] ?? kwargs.name;
  if (written === undefined && args.length === 0) delete kwargs.name;
  if (typeof name === "string" && name !== "") return name;
  throw errors.invalid_argument(
    `The name in {% ${tag} %} must be a string that is not empty, not ${name === "" ? '""' : kindOf(name)}.`,
  );
}

/**
 * Waits for the values of `leading` and of the arguments, and gives code for them. Without a spread the kwargs are an
 * object literal, which is the fastest kind of object to make and to read.
 */
export function generateArguments(
  code: Generator,
  wait: Wait,
  leading: readonly string[],
  written: readonly Argument[],
): { leading: string[]; args: string; kwargs: string } {
  const waited = wait([...leading, ...written.map(({ value }) => code.value(value, Uses.argument))]);
  const values = waited.splice(leading.length);
  if (written.some(({ kind }) => kind === "spread")) {
    code.line(`const given = ${code.call(collect, generateShape(code, written), `[${values}]`)};`);
    return { leading: waited, args: "given.args", kwargs: "given.kwargs" };
  }
  const args: string[] = [];
  const kwargs = new Map<string, string | string[]>();
  written.forEach(({ key }, index) => {
    const value = values[index] as string;
    const [prefix, inner] = splitKey(key ?? "") ?? [];
    if (key === undefined) args.push(value);
    else if (prefix === undefined) kwargs.set(key, value);
    else kwargs.set(prefix, [...(kwargs.get(prefix) ?? []), `${property(inner as string)}: ${value}`]);
  });
  const members = [...kwargs].map(
    ([key, value]) => `${property(key)}: ${Array.isArray(value) ? `{ ${value} }` : value}`,
  );
  return {
    leading: waited,
    args: args.length > 0 ? `[${args}]` : code.module.import(NO_ARGS, "noArgs"),
    kwargs: `{ ${members} }`,
  };
}

/** The same for a tag that has a name. `written` is code for the name's own argument, as `takeName` wants it. */
export function generateNamed(
  code: Generator,
  wait: Wait,
  all: readonly Argument[],
): { written: string; args: string; kwargs: string } {
  const { name, rest } = splitName(all);
  const { leading, args, kwargs } = generateArguments(
    code,
    wait,
    [name ? code.value(name, Uses.argument) : "undefined"],
    rest,
  );
  return { written: leading.join(), args, kwargs };
}
