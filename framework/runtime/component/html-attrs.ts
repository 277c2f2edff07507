import { errors } from "../../errors/template.ts";
import { attributeHtml, eachAttribute } from "../../html/attributes.ts";
import { languageOf } from "../../html/context/languages.ts";
import { SafeString } from "../../html/safe.ts";
import { isHarmless } from "../escaping/attributes.ts";
import type { Frame } from "../render/frame.ts";
import type { RenderSettings, TemplateLibrary } from "../render/library.ts";
import type { Output } from "../render/output.ts";
import type { Shape } from "../values/arguments.ts";
import { expand } from "../values/arguments.ts";
import { andThen, thenAll } from "../values/lift.ts";
import { type Given, type Layout, LISTS, layoutOf, type Role } from "./attribute-layout.ts";
import type { Entries } from "./attrs.ts";
import { finishValues, isUnfinished, mergedValue } from "./attrs.ts";

export const HTML_ATTRS_USAGE = "{% html_attrs attrs defaults key=value %}";

/** A tag's values, one for each attribute that it is given. */
class Values implements Given {
  readonly roles: Role[] = [];
  readonly names: string[] = [];
  readonly values: unknown[] = [];

  /** Undefined values are left out of the dicts, since they must not override a default. */
  add(role: Role, name: string, value: unknown): void {
    if (value === undefined && role !== "added") return;
    this.roles.push(role);
    this.names.push(name);
    this.values.push(value);
  }

  addDict(role: Role, dict: unknown): void {
    eachAttribute(dict, (name, value) => this.add(role, name, value));
  }
}

export function htmlAttrs(
  library: TemplateLibrary,
  shape: Shape,
  written: unknown[],
  frame: Frame,
  output: Output,
  tag?: string,
): unknown {
  if (written.some((value) => value instanceof Promise))
    return thenAll(written, (all) => htmlAttrs(library, shape, all, frame, output, tag));
  const given = valuesOf(expand(shape, written));
  const { names, values } = given;
  const classMerger = library.settings.classMerger ?? frame.render.settings.classMerger;
  const layout = layoutOf(shape, given, classMerger !== undefined);
  const isSettled = (at: number): boolean =>
    !isUnfinished(values[at]) && (tag === undefined || isHarmless(languageOf(tag, names[at] as string), values[at]));
  if (layout.used.every(isSettled)) return printed(layout, values, classMerger);
  const entries: Entries = layout.used.map((at) => [names[at] as string, values[at]]);
  return andThen(finishValues(entries, frame, output, tag), (finished) => {
    for (const [index, at] of layout.used.entries()) values[at] = finished[index]?.[1];
    return printed(layout, values, classMerger);
  });
}

function valuesOf({ args, entries }: ReturnType<typeof expand>): Values {
  if (args.length > 2) throw errors.tag_usage("html_attrs", "takes at most two dicts", HTML_ATTRS_USAGE);
  const given = new Values();
  given.addDict("attrs", args[0]);
  given.addDict("defaults", args[1]);
  for (const [key, value] of entries) {
    const role = isIn(key, "attrs") ? "attrs" : isIn(key, "defaults") ? "defaults" : "added";
    if (role === "added") given.add(role, key, value);
    else if (args.length > (role === "attrs" ? 0 : 1))
      throw errors.tag_usage("html_attrs", `got "${role}" both by position and by name`, HTML_ATTRS_USAGE);
    else if (key === role) given.addDict(role, value);
    else given.add(role, key.slice(role.length + 1), value);
  }
  return given;
}

const isIn = (key: string, dict: string): boolean => key === dict || (key[dict.length] === ":" && key.startsWith(dict));

function printed({ attributes }: Layout, values: unknown[], classMerger: RenderSettings["classMerger"]): SafeString {
  let html = "";
  for (const { name, sources } of attributes) {
    let value = values[sources[0] as number];
    if (sources.length > 1 || LISTS.includes(name))
      value = mergedValue(
        name,
        sources.map((at) => values[at]),
      );
    if (classMerger && name === "class" && value !== undefined) value = classMerger(value as string);
    html = spaced(html, attributeHtml(name, value));
  }
  return new SafeString(html);
}

/** Two attributes, either of which may be nothing. */
export const spaced = (first: string, second: string): string =>
  first && second ? `${first} ${second}` : first || second;

/** An attribute with the space beside it, or nothing. */
export const padded = (before: string, attribute: string, after: string): string =>
  attribute && before + attribute + after;
