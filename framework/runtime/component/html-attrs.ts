import { errors } from "../../errors/template.ts";
import { AttributeMerger, eachAttribute, formatAttributes } from "../../html/attributes.ts";
import { languageOf } from "../../html/context/languages.ts";
import type { SafeString } from "../../html/safe.ts";
import { isHarmless } from "../escaping/attributes.ts";
import type { Frame } from "../render/frame.ts";
import type { RenderSettings, TemplateLibrary } from "../render/library.ts";
import type { Output } from "../render/output.ts";
import type { Shape } from "../values/arguments.ts";
import { expand } from "../values/arguments.ts";
import { andThen, thenAll } from "../values/lift.ts";
import type { Entries } from "./attrs.ts";
import { finishValues, isUnfinished } from "./attrs.ts";

export const HTML_ATTRS_USAGE = "{% html_attrs attrs defaults key=value %}";

const DICTS = ["attrs", "defaults"] as const;

export function htmlAttrs(
  library: TemplateLibrary,
  shape: Shape,
  values: unknown[],
  frame: Frame,
  output: Output,
  tag?: string,
): unknown {
  if (values.some((value) => value instanceof Promise))
    return thenAll(values, (all) => htmlAttrs(library, shape, all, frame, output, tag));
  const { args, entries } = expand(shape, values);
  if (args.length > 2) throw errors.tag_usage("html_attrs", "takes at most two dicts", HTML_ATTRS_USAGE);
  const attrs = copy(args[0], new Map());
  const defaults = copy(args[1], new Map());
  const added: Entries = [];
  for (const entry of entries) {
    const [key, value] = entry;
    const name = DICTS.find((dict) => key.startsWith(dict) && (key.length === dict.length || key[dict.length] === ":"));
    if (!name) added.push(entry);
    else if (DICTS.indexOf(name) < args.length) {
      throw errors.tag_usage("html_attrs", `got "${name}" both by position and by name`, HTML_ATTRS_USAGE);
    } else if (key === name) copy(value, name === "attrs" ? attrs : defaults);
    else if (value !== undefined) (name === "attrs" ? attrs : defaults).set(key.slice(name.length + 1), value);
  }
  const classMerger = library.settings.classMerger ?? frame.render.settings.classMerger;
  // A class merger keeps the later of two classes that conflict, so there the caller's come last.
  if (classMerger) added.push(["class", attrs.get("class")]);
  for (const [name, value] of attrs) if (!classMerger || name !== "class") defaults.set(name, value);
  const all = [...defaults, ...added];
  const isSettled = ([name, value]: Entries[number]): boolean =>
    !isUnfinished(value) && (tag === undefined || isHarmless(languageOf(tag, name), value));
  return !all.every(isSettled)
    ? andThen(finishValues(all, frame, output, tag), (finished) => merged(finished, classMerger))
    : merged(all, classMerger);
}

function merged(entries: Entries, classMerger: RenderSettings["classMerger"]): SafeString {
  const merger = new AttributeMerger();
  for (const [name, value] of entries) merger.add(name, value);
  return formatAttributes(merger.finish(classMerger));
}

/** Undefined values are left out, since they must not override a default. */
function copy(dict: unknown, target: Map<string, unknown>): Map<string, unknown> {
  eachAttribute(dict, (name, value) => value !== undefined && target.set(name, value));
  return target;
}

/** Two attributes, either of which may be nothing. */
export const spaced = (first: string, second: string): string =>
  first && second ? `${first} ${second}` : first || second;

/** An attribute with the space beside it, or nothing. */
export const padded = (before: string, attribute: string, after: string): string =>
  attribute && before + attribute + after;
