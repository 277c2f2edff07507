import type { Generator } from "../../template/compile/generator.ts";
import { quote } from "../../template/compile/quote.ts";
import { isTag, literalText, type TagSyntax } from "../../template/parse/tree.ts";
import type { Body } from "../../template/runtime/bodies.ts";
import type { Span } from "../../template/source.ts";
import type { Template } from "../../template/template.ts";
import { inlineProps, type Props } from "../props.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import type { Library } from "../registry/library.ts";
import { inlineNames } from "./formatter.ts";
import { generateProps, propsTag } from "./props.ts";

interface InlineComponent {
  /** Where it is defined. Only calls after that see it. */
  readonly start: number;
  readonly definition: ComponentDefinition;
}

const INLINE = "inline components";

/** The data is the component's name. */
export const setComponentTag: TagSyntax<string> = {
  name: "set_component",
  usage: '{% set_component "name" %}...{% endset_component %}',
  flow: "never",
  parse(tag) {
    const name = literalText(tag.expression()) || tag.fail("needs a name in quotes");
    tag.memory(inlineNames).add(name);
    tag.body("endset_component");
    return name;
  },
  define(node, code) {
    const props = node.bodies[0]?.find((inner) => isTag(inner, propsTag));
    const parts = [
      quote(node.data),
      node.start,
      code.body(node.bodies[0]),
      props ? generateProps(code, props) : "undefined",
    ];
    code.module.statement(`${code.call(defineInline, "template", ...parts)};`);
  },
  generate() {},
};

/** Code for a call's `inline` option. */
export function generateInlineLookup(code: Generator, call: Span): string {
  return code.call(inlineLookup, "template", call.start);
}

function inlineComponentsOf(template: Template): InlineComponent[] {
  if (!template.declarations.has(INLINE)) template.declarations.set(INLINE, []);
  return template.declarations.get(INLINE) as InlineComponent[];
}

function defineInline(template: Template, name: string, start: number, body: Body, props: Props | undefined): void {
  if (props) inlineProps.set(body, props);
  const definition = (template.engine as Library).defineInline(name, { template, body });
  inlineComponentsOf(template).push({ start, definition });
}

function inlineLookup(template: Template, callStart: number): (name: string) => ComponentDefinition | undefined {
  const isSpelt = (name: string, defined: string): boolean => name === defined || name.replaceAll("-", "_") === defined;
  return (name) =>
    inlineComponentsOf(template).findLast(
      ({ start, definition }) => start < callStart && isSpelt(name, definition.name),
    )?.definition;
}
