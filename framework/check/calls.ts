// Finds the component that a tag calls, when its name is written out.

import type { ComponentCall } from "../compiler/parse/known-tags.ts";
import { isTag, propsIn } from "../compiler/parse/known-tags.ts";
import type { Argument, TagNode } from "../compiler/parse/tree.ts";
import { literalText } from "../compiler/parse/tree.ts";
import { setComponentTag } from "../compiler/tags/set-component.ts";
import { ownStepOf, renderDynamic } from "../component/lifecycle/builtins.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { errors } from "../errors/component.ts";
import type { Span } from "../errors/source.ts";
import { spells } from "../runtime/component/call-site.ts";
import type { Document, Documents, Part } from "./documents.ts";

export interface Call {
  readonly node: TagNode<ComponentCall>;
  readonly document: Document;
  readonly args: readonly Argument[];
  readonly name: string;
  /** Undefined for a component that `{% set_component %}` defines. */
  readonly definition: ComponentDefinition | undefined;
  readonly template: Part | undefined;
}

export interface Unresolved {
  readonly error: Error;
  readonly span: Span;
}

/** Undefined when the name is known only at run time. A call of `dynamic` counts as one of the component in `is`. */
export function callOf(
  documents: Documents,
  document: Document,
  node: TagNode<ComponentCall>,
  { name: written, args }: Pick<ComponentCall, "name" | "args"> = node.data,
): Call | Unresolved | undefined {
  const name = literalText(written);
  if (name === undefined) return undefined;
  const inlines = document.all
    .filter((other) => isTag(other, setComponentTag))
    .filter(({ start }) => start < node.start);
  const inline = inlines.findLast(({ data }) => spells(name, data));
  if (inline) {
    const template = { document, nodes: inline.bodies[0] };
    return { node, document, args, name: inline.data, definition: undefined, template };
  }
  const definition = document.library.named(name);
  if (!definition) {
    const known = [...inlines.map(({ data }) => data), ...document.library.componentNames()];
    return { error: errors.unknown_component(name, known), span: written };
  }
  if (ownStepOf(definition.componentClass) !== renderDynamic)
    return { node, document, args, name: definition.name, definition, template: documents.of(definition) };
  const last = args.findLast(({ key, kind }) => key === "is" || kind === "spread");
  if (!last)
    return { error: errors.invalid_input(name, "kwargs", ["is: needs a component's name or class"]), span: node };
  const rest = args.filter(({ key }) => key !== "is");
  return last.kind === "spread" ? undefined : callOf(documents, document, node, { name: last.value, args: rest });
}

/** What the `{% props %}` of a component's template declares. */
export const propsOf = (template: Part | undefined) => propsIn(template?.nodes ?? [])?.data.props ?? [];

/** Whether an extension may change the inputs before the component sees them. */
export function hasInputHook(definition: ComponentDefinition | undefined): boolean {
  return Boolean(
    definition?.state.extensions.rendering(definition).some(({ extension }) => extension.onComponentInput),
  );
}
