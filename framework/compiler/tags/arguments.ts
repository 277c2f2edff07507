// What the tags of this folder share in reading and evaluating their arguments.

import type { Span } from "../../errors/source.ts";
import { collect } from "../../runtime/component/arguments.ts";
import { NO_ARGS } from "../../runtime/component/node.ts";
import { vouch } from "../../runtime/escaping/vouching.ts";
import { splitKey } from "../../runtime/values/arguments.ts";
import type { Emitter } from "../emit/emitter.ts";
import { asAttribute } from "../emit/escaping.ts";
import { emitShape, Uses } from "../emit/expressions.ts";
import { type Joined, joinedForms, joinedValue } from "../emit/joined.ts";
import type { Entry } from "../emit/kwargs.ts";
import { emitKwargs } from "../emit/kwargs.ts";
import { quote } from "../emit/quote.ts";
import type { Stops } from "../emit/waiting.ts";
import { splitName } from "../parse/known-tags.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { Argument } from "../parse/tree.ts";

/** Refuses `attrs=x` beside `attrs:key=y`, where one would silently lose to the other. */
export function checkPrefixes(tag: TagReader, args: readonly Argument[]): void {
  const keys = new Set(args.map(({ key }) => key));
  for (const argument of args) {
    const [prefix] = splitKey(argument.key ?? "") ?? [];
    if (prefix !== undefined && keys.has(prefix)) tag.fail(`has both ${prefix}= and ${argument.key}=`, argument);
  }
}

/** The same for a tag that has a name. `written` is code for the name's own argument, as `takeName` wants it. */
export function emitNamed(
  code: Emitter,
  wait: Stops["wait"],
  all: readonly Argument[],
): { written: string; args: string; kwargs: string } {
  const { name, rest } = splitName(all);
  const { leading, args, kwargs } = emitArguments(
    code,
    wait,
    [name ? code.value(name, Uses.argument) : "undefined"],
    rest,
  );
  return { written: leading.join(), args, kwargs };
}

/** Waits for the values of `leading` and of the arguments, and gives code for them. */
export function emitArguments(
  code: Emitter,
  wait: Stops["wait"],
  leading: readonly string[],
  written: readonly Argument[],
  call?: Span,
  keepsParts = false,
): { leading: string[]; values: string[]; joined: Map<string, Joined>; args: string; kwargs: string } {
  const noted = (name: string, text: string): string =>
    code.call(vouch, "f", code.site(call as Span), quote(name), text);
  const codes = written.map(({ key, value }) =>
    code.value(value, call ? asAttribute(code, Uses.argument, key, noted) : Uses.argument),
  );
  const forms = codes.map((value) => (keepsParts ? code.memory(joinedForms).get(value) : undefined));
  const all = wait([
    ...leading,
    ...codes.flatMap((value, at) => (forms[at] ? [forms[at].unusual, ...forms[at].parts] : value)),
  ]);
  const waited = all.splice(0, leading.length);
  const joined = new Map<string, Joined>();
  const values = forms.map((form) => {
    const first = all.shift() as string;
    if (!form) return first;
    const kept = { ...form, unusual: first, parts: all.splice(0, form.parts.length) };
    joined.set(joinedValue(kept), kept);
    return joinedValue(kept);
  });
  if (written.some(({ kind }) => kind === "spread")) {
    code.quiet(`const given = ${code.call(collect, emitShape(code, written), `[${values}]`, "f")};`);
    return { leading: waited, values, joined, args: "given.args", kwargs: "given.kwargs" };
  }
  const args = values.filter((_value, at) => written[at]?.key === undefined);
  const entries = written.flatMap(({ key }, at): Entry[] => (key === undefined ? [] : [[key, values[at] as string]]));
  return {
    leading: waited,
    values,
    joined,
    args: args.length > 0 ? `[${args}]` : code.module.import(NO_ARGS),
    kwargs: emitKwargs(code, entries),
  };
}
