// The names in a template that TypeScript does not resolve: those of components, slots and other templates.

import { type Call, callOf } from "../check/calls.ts";
import { urlCallOf } from "../check/component-urls.ts";
import { type Document, type Documents, namesTemplate, type Part } from "../check/documents.ts";
import { reachOf } from "../check/reach.ts";
import { linkedBy } from "../check/url-tags.ts";
import { isTag, splitName } from "../compiler/parse/known-tags.ts";
import type { Node, TagNode } from "../compiler/parse/tree.ts";
import { literalText } from "../compiler/parse/tree.ts";
import { expressionsOf, nodesInStrings } from "../compiler/parse/walk.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Span } from "../errors/source.ts";
import type { Place } from "../types/shadow/writer.ts";

import type { Spot } from "./workspace.ts";

export interface Link extends Place {
  readonly kind: "component" | "slot" | "template";
  readonly name: string;
  /** What it names. Two links to one thing share one of these. */
  readonly targets: readonly unknown[];
  readonly isDeclaration?: boolean;
  readonly definition?: ComponentDefinition | undefined;
  readonly part?: Part | undefined;
  /** The call that it names, or that a fill belongs to. */
  readonly call?: Call | undefined;
}

export function linksIn(documents: Documents, document: Document): Link[] {
  const links: Link[] = [];
  const add = (
    kind: Link["kind"],
    name: string,
    within: Span,
    rest: Omit<Link, keyof Place | "kind" | "name">,
  ): void => {
    const text = document.source.text.slice(within.start, within.end);
    const [, before = "", written = ""] = /^(<c-)([^\s/>]*)/.exec(text) ?? /^(["']?)([^"']*)/.exec(text) ?? [];
    const start = within.start + before.length;
    links.push({ kind, name, document, start, end: start + written.length, ...rest });
  };
  const visit = (node: Node, outer: Call | undefined): void => {
    let call = outer;
    for (const expression of expressionsOf(node)) {
      const name = urlCallOf(expression, document)?.name;
      const definition = name && document.library.named(name.text);
      if (definition)
        add("component", definition.name, name, { targets: [definition], definition, part: documents.of(definition) });
    }
    for (const definition of linkedBy(node, document))
      add("component", definition.name, (node as TagNode).expressions[0] ?? node, {
        targets: [definition],
        definition,
        part: documents.of(definition),
      });
    if (isTag(node, "component")) {
      const found = callOf(documents, document, node);
      call = found && !("error" in found) ? found : undefined;
      const { definition, template: part } = call ?? {};
      if (call)
        add("component", call.name, node.data.name, { targets: [definition ?? part?.nodes], definition, part, call });
    } else if (isTag(node, "set_component")) {
      add("component", node.data, node.expressions[0] ?? node, { targets: [node.bodies[0]], isDeclaration: true });
    } else if (isTag(node, "slot") || isTag(node, "fill")) {
      const { name } = splitName(isTag(node, "slot") ? node.data.args : node.data);
      const text = literalText(name);
      const isDeclaration = isTag(node, "slot");
      // A value of an element starts inside its quotes.
      if (name && text !== undefined)
        add(
          "slot",
          text,
          name,
          isDeclaration
            ? { targets: [node], isDeclaration }
            : { targets: slotTags(documents, outer, text), call: outer },
        );
    } else if (namesTemplate(node) && node.expressions[0]) {
      const part = documents.target(document, node);
      if (part && !(part instanceof Error))
        add("template", part.document.source.name, node.expressions[0], { targets: [part.nodes], part });
    }
    for (const inner of [...nodesInStrings(node), ...(node.type === "tag" ? node.bodies.flat() : [])])
      visit(inner, call);
  };
  for (const node of document.nodes ?? []) visit(node, undefined);
  return links;
}

function slotTags(documents: Documents, call: Call | undefined, name: string): TagNode[] {
  const nodes = call?.template ? [...reachOf(documents, call.template).nodes.keys()] : [];
  return nodes
    .filter((node) => isTag(node, "slot"))
    .filter(
      ({ data }) =>
        literalText(splitName(data.args).name) === name || (name === "default" && data.flags.includes(name)),
    );
}

export function linkAt(documents: Documents, spots: readonly Spot[]): Link | undefined {
  return spots.flatMap(({ document, offset }) =>
    linksIn(documents, document).filter(({ start, end }) => start <= offset && offset <= end),
  )[0];
}

/** Every link to what `link` names. */
export function linksLike(documents: Documents, link: Pick<Link, "targets">): Link[] {
  return documents.all
    .flatMap((document) => linksIn(documents, document))
    .filter(({ targets }) => targets.some((target) => link.targets.includes(target)));
}
