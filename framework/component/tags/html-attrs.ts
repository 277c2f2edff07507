import { formatAttributes, mergeAttributeList } from "../../html/attributes.ts";
import { pairsOf } from "../../html/attributes-class-style.ts";
import { errors as htmlErrors } from "../../html/errors.ts";
import type { SafeString } from "../../html/safe.ts";
import { generateShape, Uses } from "../../template/compile/expressions.ts";
import { errors } from "../../template/errors.ts";
import type { TagArguments } from "../../template/parse/tag-reader.ts";
import type { TagSyntax } from "../../template/parse/tree.ts";
import { expand, type Shape } from "../../template/runtime/arguments.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import { Lookup } from "../../template/runtime/members.ts";
import { type Dict, setOwn } from "../../template/runtime/values.ts";
import type { Library } from "../library.ts";
import type { Settings } from "../settings.ts";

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
      code.result(code.call(htmlAttrs, "engine", generateShape(code, args), `[${values}]`, "f"), node, target);
    });
  },
};

function htmlAttrs(library: Library, shape: Shape, values: unknown[], frame: Frame): SafeString {
  const { args, entries } = expand(shape, values);
  if (args.length > DICTS.length) throw errors.tag_usage("html_attrs", "takes at most two dicts", USAGE);
  const dicts = { attrs: dictOf(args[0]), defaults: dictOf(args[1]) };
  const added: Dict[] = [];
  for (const [key, value] of entries) {
    const index = DICTS.findIndex((name) => key === name || key.startsWith(`${name}:`));
    const name = DICTS[index];
    if (!name) added.push({ [key]: value });
    else if (index < args.length)
      throw errors.tag_usage("html_attrs", `got "${name}" both by position and by name`, USAGE);
    else dicts[name] = { ...dicts[name], ...dictOf(key === name ? value : { [key.slice(name.length + 1)]: value }) };
  }
  const { attrs, defaults } = dicts;
  const merger = library.settings.classMerger ?? (frame.render.settings as Settings).classMerger;
  if (!merger) return formatAttributes(mergeAttributeList([{ ...defaults, ...attrs }, ...added]));
  // The merger keeps the later of two classes that conflict, so the caller's come last.
  return formatAttributes(
    mergeAttributeList([{ ...defaults, ...attrs, class: defaults.class }, ...added, { class: attrs.class }], merger),
  );
}

/** A copy without the undefined values, which must not override a default. */
function dictOf(value: unknown): Dict {
  const dict: Dict = {};
  if (!value) return dict;
  if (typeof value !== "object" || (Symbol.iterator in value && !(value instanceof Map)))
    throw htmlErrors.invalid_attributes(value);
  for (const [key, inner] of pairsOf(value)) if (inner !== undefined) setOwn(dict, String(key), inner);
  return dict;
}
