import { AttributeMerger, eachAttribute, formatAttributes } from "../../html/attributes.ts";
import type { SafeString } from "../../html/safe.ts";
import { generateShape, Uses } from "../../template/compile/expressions.ts";
import { errors } from "../../template/errors.ts";
import type { TagArguments } from "../../template/parse/tag-reader.ts";
import type { TagSyntax } from "../../template/parse/tree.ts";
import { expand, type Shape } from "../../template/runtime/arguments.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import { andThen } from "../../template/runtime/lift.ts";
import { Lookup } from "../../template/runtime/members.ts";
import type { Output } from "../../template/runtime/output.ts";
import { type Entries, finishValues, isUnfinished } from "../attrs.ts";
import type { Library } from "../registry/library.ts";
import type { Settings } from "../registry/settings.ts";

const USAGE = "{% html_attrs attrs defaults key=value %}";
const DICTS = ["attrs", "defaults"] as const;

export const htmlAttrsTag: TagSyntax<TagArguments> = {
  name: "html_attrs",
  usage: USAGE,
  parse: (tag) => tag.arguments(),
  generate(node, code) {
    const { args, target } = node.data;
    code.waiting(node, (wait) => {
      // A component that was given no attrs is no mistake, even under strictVariables.
      const values = wait(
        args.map(({ value }) =>
          code.value(
            value,
            value.type === "variable" && value.name === "attrs"
              ? { ...Uses.tagArgument, mode: Lookup.plain }
              : Uses.tagArgument,
          ),
        ),
      );
      code.result(code.call(htmlAttrs, "engine", generateShape(code, args), `[${values}]`, "f, o"), node, target);
    });
  },
};

function htmlAttrs(library: Library, shape: Shape, values: unknown[], frame: Frame, output: Output): unknown {
  const { args, entries } = expand(shape, values);
  if (args.length > 2) throw errors.tag_usage("html_attrs", "takes at most two dicts", USAGE);
  const attrs = copy(args[0], new Map());
  const defaults = copy(args[1], new Map());
  const added: Entries = [];
  for (const entry of entries) {
    const [key, value] = entry;
    const name = DICTS.find((dict) => key.startsWith(dict) && (key.length === dict.length || key[dict.length] === ":"));
    if (!name) added.push(entry);
    else if (DICTS.indexOf(name) < args.length) {
      throw errors.tag_usage("html_attrs", `got "${name}" both by position and by name`, USAGE);
    } else if (key === name) copy(value, name === "attrs" ? attrs : defaults);
    else if (value !== undefined) (name === "attrs" ? attrs : defaults).set(key.slice(name.length + 1), value);
  }
  const classMerger = library.settings.classMerger ?? (frame.render.settings as Settings).classMerger;
  // A class merger keeps the later of two classes that conflict, so there the caller's come last.
  if (classMerger) added.push(["class", attrs.get("class")]);
  for (const [name, value] of attrs) if (!classMerger || name !== "class") defaults.set(name, value);
  const all = [...defaults, ...added];
  return all.some(([, value]) => isUnfinished(value))
    ? andThen(finishValues(all, frame, output), (finished) => merged(finished, classMerger))
    : merged(all, classMerger);
}

function merged(entries: Entries, classMerger: Settings["classMerger"]): SafeString {
  const merger = new AttributeMerger();
  for (const [name, value] of entries) merger.add(name, value);
  return formatAttributes(merger.finish(classMerger));
}

/** Undefined values are left out, since they must not override a default. */
function copy(dict: unknown, target: Map<string, unknown>): Map<string, unknown> {
  eachAttribute(dict, (name, value) => value !== undefined && target.set(name, value));
  return target;
}
