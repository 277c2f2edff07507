// The arguments of the tags that call, fill and provide.

import { kindOf } from "../../errors/error.ts";
import { errors } from "../../errors/template.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import type { Frame } from "../render/frame.ts";
import type { Arguments, Shape } from "../values/arguments.ts";
import { aggregate, expand } from "../values/arguments.ts";
import { resolved } from "../values/resolve.ts";
import type { Dict } from "../values/values.ts";
import { isAttrs, mergedLater } from "./attrs.ts";

const HUMPS = unicodePattern("(?<=[\\p{Ll}\\p{N}])\\p{Lu}", "g");

/** The name, from its own argument or else from a spread, which loses it. */
export function takeName(tag: string, written: unknown, { args, kwargs }: Arguments): string {
  const name = resolved(written ?? args[0] ?? kwargs.name);
  if (written === undefined && args.length === 0) delete kwargs.name;
  if (typeof name === "string" && name !== "") return name;
  throw errors.invalid_argument(
    `The name in {% ${tag} %} must be a string that is not empty, not ${name === "" ? '""' : kindOf(name)}.`,
  );
}

/** Puts arguments with spreads together. A class or a style adds to the one in `attrs`, where other names replace it. */
export function collect(shape: Shape, values: readonly unknown[], frame: Frame): Arguments {
  const { args, entries } = expand(shape, values);
  const kwargs = aggregate(entries);
  const forwarded = values.find((value, at) => shape[at] === true && isAttrs(value)) as Dict | undefined;
  for (const name of forwarded ? ["class", "style"] : []) {
    if (forwarded?.[name] === undefined) continue;
    const parts = entries.filter(([key]) => key === name).map(([, value]) => value);
    // A class merger keeps the later of two classes that conflict.
    if (name === "class" && frame.render.settings.classMerger)
      parts.push(...parts.splice(parts.indexOf(forwarded.class), 1));
    if (parts.length > 1) kwargs[name] = mergedLater(frame.render, name, parts);
  }
  return { args, kwargs };
}

/** The dash spellings, such as `icon-name`, of the declared inputs that have one. */
export function dashSpellings(declared: ReadonlySet<string>): Map<string, string> {
  const spellings = new Map<string, string>();
  for (const name of declared) {
    const dashed = name
      .replace(HUMPS(), "-$&")
      .replace(/(?<=.)_/g, "-")
      .toLowerCase();
    if (dashed.includes("-") && !declared.has(dashed) && !/^(?:data|aria|hx|x)-/.test(dashed))
      spellings.set(dashed, name);
  }
  return spellings;
}
