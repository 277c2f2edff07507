// The fills in the body of a component tag, as far as its text shows them.

import { FILL_KEYS } from "../../runtime/component/gathering.ts";
import { isName } from "../../runtime/render/names.ts";
import type { FillSources } from "../../runtime/render/template.ts";
import { isTag } from "../parse/known-tags.ts";
import type { Argument, Node, TagNode } from "../parse/tree.ts";
import { isBlank, literalText } from "../parse/tree.ts";

/** A fill whose name and variables are plain to see. A body without fill tags is one too. */
export interface StaticFill {
  readonly name: string;
  readonly dataName: string;
  readonly fallbackName: string;
  readonly nodes: readonly Node[];
}

/** Undefined where the body must run to show its fills. */
export function staticFills(call: TagNode): StaticFill[] | undefined {
  const nodes = call.bodies[0] ?? [];
  const content = nodes.filter((node) => !isBlank(node) && !isTag(node, "comment"));
  const fills = content.flatMap((node) => (isTag(node, "fill") && staticFill(node)) || []);
  if (fills.length === content.length && new Set(fills.map(({ name }) => name)).size === fills.length) return fills;
  const { hasFills, hasDefinitions, templates } = fillSourcesOf(content);
  return hasFills || hasDefinitions || templates.length > 0 ? undefined : [defaultFill(nodes)];
}

export const defaultFill = (nodes: readonly Node[]): StaticFill => ({
  name: "default",
  dataName: "",
  fallbackName: "",
  nodes,
});

function staticFill({ data, bodies }: TagNode<readonly Argument[]>): StaticFill | undefined {
  const texts = new Map(
    data.map(({ kind, key, value }) => [key ?? (kind === "spread" ? "" : "name"), literalText(value)]),
  );
  const [name, dataName = "", fallbackName = ""] = FILL_KEYS.map((key) => texts.get(key));
  const variables = ["data", "fallback"].filter((key) => texts.has(key)).map((key) => texts.get(key) ?? "");
  const areNames = variables.every(isName) && new Set(variables).size === variables.length;
  if (!name || !areNames || texts.has("") || texts.has("body")) return undefined;
  return { name, dataName, fallbackName, nodes: bodies[0] ?? [] };
}

export function fillSourcesOf(
  nodes: readonly Node[],
  found: FillSources = { hasFills: false, hasDefinitions: false, templates: [] },
): FillSources {
  for (const node of nodes) {
    if (node.type !== "tag" || node.syntax.name === "component") continue;
    const { expressions, bodies } = node;
    found.hasFills ||= isTag(node, "fill");
    found.hasDefinitions ||= (["block", "partial"] as const).some((name) => isTag(node, name));
    if ((["include", "extends"] as const).some((name) => isTag(node, name)))
      found.templates.push(literalText(expressions[0]) ?? null);
    for (const body of bodies) fillSourcesOf(body, found);
  }
  return found;
}
