import { trusted } from "../../html/trusted.ts";
import { HTML_ATTRS_USAGE, htmlAttrs } from "../../runtime/component/html-attrs.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { andThen } from "../../runtime/values/lift.ts";
import { Lookup } from "../../runtime/values/members.ts";
import { isVariable } from "../analyse/outline.ts";
import { emitAttributes } from "../emit/attributes.ts";
import { asAttribute, contextAt } from "../emit/escaping.ts";
import { emitShape, Uses } from "../emit/expressions.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { TagArguments } from "../parse/tag-reader.ts";
import type { Argument } from "../parse/tree.ts";

export const htmlAttrsTag: Tag<TagArguments> = {
  name: "html_attrs",
  usage: HTML_ATTRS_USAGE,
  parse: (tag) => tag.arguments(),
  emit(node, code) {
    const { args, target } = node.data;
    const linked = code.scene.links.attributes.get(node);
    // A component that was given no attrs is no mistake, even under strictVariables.
    const asTrusted = (_name: string, text: string): string => code.call(andThen, text, code.module.import(trusted));
    const codeOf = ({ key, value }: Argument): string =>
      code.value(
        value,
        isVariable(value, "attrs")
          ? { ...Uses.tagArgument, mode: Lookup.plain }
          : asAttribute(code, Uses.tagArgument, key, asTrusted),
      );
    // Kept in a variable, the attributes may end up on any element.
    const tag = isByContext(code.scene.library)
      ? [quote((target === undefined && contextAt(code, node)?.tag) || "")]
      : [];
    const general = (values: readonly string[]): void =>
      code.result(
        code.call(htmlAttrs, code.scene.names.library, emitShape(code, args), `[${values}]`, "f, o", ...tag),
        node,
        target,
      );

    if (!linked) return code.waiting(node, ({ wait }) => general(wait(args.map(codeOf))));
    const write = (values: readonly string[]): void => {
      const all = (): string[] =>
        args.map((argument, at) => (linked.needed.includes(at) ? (values[at] as string) : codeOf(argument)));
      const otherwise = (): void => {
        code.at(node);
        general(all());
      };
      emitAttributes(code, node, linked, values, true, () => code.general(otherwise));
    };
    if (linked.needed.length === 0) return write([]);
    code.waiting(node, ({ wait }) =>
      write(wait(args.map((argument, at) => (linked.needed.includes(at) ? codeOf(argument) : "null")))),
    );
  },
};
