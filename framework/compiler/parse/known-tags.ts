// The built-in tags that the later phases look into, and what each keeps of its arguments.
import type { PropType } from "./prop-type.ts";
import type { TagArguments } from "./tag-reader.ts";
import type { Argument, Expression, Node, TagNode, TagSyntax } from "./tree.ts";

export interface ComponentCall extends TagArguments {
  readonly name: Expression;
}

export interface Prop {
  readonly name: string;
  /** Where its name starts. */
  readonly start: number;
  readonly initial: Expression | undefined;
  readonly type: PropType | undefined;
  /** Written as `name?: type`, which lets it be None, and makes that its default. */
  readonly isOptional: boolean;
}

export interface PropsData {
  readonly props: readonly Prop[];
  /** Whether it belongs to a `{% set_component %}` rather than to the template. */
  readonly isInline: boolean;
}

interface KnownTags {
  block: string;
  comment: unknown;
  component: ComponentCall;
  extends: Expression;
  fill: readonly Argument[];
  for: unknown;
  html_attrs: TagArguments;
  /** The conditions. A body beyond the last of them is the `else`. */
  if: readonly Expression[];
  include: unknown;
  partial: string;
  partialdef: unknown;
  props: PropsData;
  set_component: string;
  slot: TagArguments;
}

/** Whether `node` is a use of a tag: that one, or the built-in one of that name. */
export function isTag<Data>(node: Node, syntax: TagSyntax<Data>): node is TagNode<Data>;
export function isTag<Name extends keyof KnownTags>(node: Node, name: Name): node is TagNode<KnownTags[Name]>;
export function isTag(node: Node, tag: TagSyntax | string): boolean {
  return node.type === "tag" && (node.syntax === tag || (node.syntax.name === tag && !node.syntax.definition));
}

/** Whether it renders another template, or another part of its own. */
export function rendersTemplate(node: Node): boolean {
  return (["include", "extends", "block", "partial", "partialdef"] as const).some((name) => isTag(node, name));
}

/** Whether its body, and so any fill that prints there, may have another language or time zone. */
export function changesLocale({ syntax }: TagNode): boolean {
  return ["language", "timezone", "localize"].includes(syntax.name);
}

/** The name of a slot, a fill or a provider where it is plain to see, and the other arguments. */
export function splitName(args: readonly Argument[]): { name: Expression | undefined; rest: readonly Argument[] } {
  const named = args.find(({ kind, key }) => kind === "positional" || key === "name");
  return { name: named?.value, rest: args.filter((argument) => argument !== named) };
}

/** The `{% props %}` of a template, or of an inline component's body. */
export function propsIn(nodes: readonly Node[]): TagNode<PropsData> | undefined {
  const top = nodes.flatMap((node) => (isTag(node, "extends") ? node.bodies.flat() : node));
  return top.find((node) => isTag(node, "props"));
}
