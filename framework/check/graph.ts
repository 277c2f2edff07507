// Which components and templates use one another, read from the same trees as the checks.
import type { ComponentRegistry } from "../api/classes.ts";
import { registry as defaultRegistry } from "../api/classes.ts";
import { isTag } from "../compiler/parse/known-tags.ts";
import type { Node } from "../compiler/parse/tree.ts";
import { expressionsOf, nodesIn } from "../compiler/parse/walk.ts";
import { componentTag } from "../compiler/tags/component.ts";
import { extendsTag } from "../compiler/tags/extends.ts";
import { lineageOf } from "../component/base/component.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { origins } from "../component/registry/origins.ts";
import { stateOf } from "../component/registry/state.ts";
import { callOf } from "./calls.ts";
import { urlCallOf } from "./component-urls.ts";
import { type Document, Documents, namesTemplate, type Part } from "./documents.ts";
import { errors } from "./errors.ts";
import { linkedBy } from "./url-tags.ts";

/** What a component or a template depends on, and what depends on it. Each list holds names, sorted. */
export interface ComponentGraph {
  readonly name: string;
  readonly kind: "component" | "template";
  readonly file: string | undefined;
  /** The template that it extends, and the registered component that its class extends. */
  readonly extends: string[];
  readonly includes: string[];
  /** The components that it renders. */
  readonly uses: string[];
  /** The components whose URLs it asks for by name. */
  readonly links: string[];
  /** What has it in one of those four lists. */
  readonly usedBy: string[];
  /** All that it extends, includes and uses, at any depth. */
  readonly dependencies: string[];
  /** All that extends, includes or uses it, at any depth. */
  readonly dependents: string[];
  /** False if it has a syntax error, or a name that is unknown or only a render can tell. */
  readonly isComplete: boolean;
}

/** A component owns the file of its template. */
type Relation = "extends" | "includes" | "uses" | "links" | "owns";
type Subject = ComponentDefinition | Document;

interface Edge {
  readonly from: Subject;
  readonly relation: Relation;
  /** Undefined when it cannot be told. */
  readonly to: Subject | undefined;
}

/**
 * What a component or a template extends, includes and uses, and what uses it. It renders nothing.
 *
 * @example
 * const { uses, usedBy } = componentGraph("card");
 */
export function componentGraph(name: string, registry: ComponentRegistry = defaultRegistry): ComponentGraph {
  const state = stateOf(registry);
  const documents = new Documents(state);
  const definition = state.spelt(name);
  const template = definition ? undefined : documents.load(state.library, [name]);
  const subject = definition ?? (template instanceof Error ? undefined : template?.document);
  if (!subject) throw errors.unknown_name(name, [...state.names(), ...state.library.templateNames()]);

  const edges = edgesOf(documents, subject);
  const own = edges.filter(({ from }) => from === subject);
  const targets = (relation: Relation): string[] =>
    namesOf(own.filter((edge) => edge.relation === relation).map(({ to }) => to));
  const rendered = edges.filter(({ relation, to }) => relation !== "links" && (relation !== "owns" || to === subject));
  return {
    name: nameOf(subject),
    kind: isDocument(subject) ? "template" : "component",
    file: isDocument(subject) ? subject.source.file : origins.get(subject.componentClass)?.file,
    extends: targets("extends"),
    includes: targets("includes"),
    uses: targets("uses"),
    links: targets("links"),
    usedBy: namesOf(edges.filter(({ to }) => to === subject).map(({ from }) => from)),
    dependencies: namesOf(closure(subject, rendered, "from", "to")),
    dependents: namesOf(closure(subject, rendered, "to", "from")),
    isComplete: own.every(({ to }) => to !== undefined),
  };
}

const isDocument = (subject: Subject): subject is Document => "problems" in subject;

const nameOf = (subject: Subject): string => (isDocument(subject) ? subject.source.name : subject.name);

function namesOf(subjects: readonly (Subject | undefined)[]): string[] {
  return [...new Set(subjects.flatMap((subject) => (subject ? nameOf(subject) : [])))].sort();
}

function closure(start: Subject, edges: readonly Edge[], near: "from" | "to", far: "from" | "to"): Subject[] {
  const found = new Set([start]);
  for (const subject of found) {
    for (const edge of edges) if (edge[near] === subject && edge[far]) found.add(edge[far]);
  }
  return [...found].slice(1);
}

/** A component's own template is part of the component, and stands by itself only where it is named. */
function edgesOf(documents: Documents, asked: Subject): Edge[] {
  const definitions = [...documents.components.keys()];
  const edges = definitions.flatMap((definition) => componentEdges(documents, definition));
  const owned = new Set(
    definitions
      .map((definition) => documents.of(definition))
      .flatMap((part) => (part && isWhole(part) ? part.document : [])),
  );
  const templates = new Set([
    asked,
    ...documents.all.filter((document) => !owned.has(document)),
    ...edges.map(({ to }) => to),
  ]);
  for (const document of templates) {
    if (!document || !isDocument(document)) continue;
    const found = templateEdges(documents, document, { document, nodes: document.nodes });
    for (const { to } of found) templates.add(to);
    const users = definitions.filter(
      (definition) => owned.has(document) && documents.of(definition)?.document === document,
    );
    edges.push(...found, ...users.map((from): Edge => ({ from, relation: "owns", to: document })));
  }
  return edges;
}

const isWhole = ({ document, nodes }: Part): boolean => nodes === document.nodes;

function componentEdges(documents: Documents, from: ComponentDefinition): Edge[] {
  const template = documents.components.get(from);
  const [, ...ancestors] = [...lineageOf(from.componentClass)].map((owner) => from.state.definitionOf(owner));
  const parent = ancestors.find(({ registered }) => registered);
  const edges: Edge[] = parent ? [{ from, relation: "extends", to: parent }] : [];
  if (!template || template instanceof Error) return [...edges, { from, relation: "uses", to: undefined }];
  if (!isWhole(template)) edges.push({ from, relation: "includes", to: template.document });
  return [...edges, ...templateEdges(documents, from, template)];
}

function templateEdges(documents: Documents, from: Subject, { document, nodes }: Part): Edge[] {
  if (!nodes) return [{ from, relation: "uses", to: undefined }];
  const edgesAt = (node: Node): Edge[] => {
    const edges = expressionsOf(node).flatMap((expression): Edge[] => {
      const name = urlCallOf(expression, document)?.name;
      const to = name ? document.library.named(name.text) : undefined;
      return name === undefined || to === from ? [] : [{ from, relation: "links", to }];
    });
    for (const to of linkedBy(node, document)) if (to !== from) edges.push({ from, relation: "links", to });
    if (isTag(node, componentTag)) {
      const call = callOf(documents, document, node);
      const known = call && "error" in call ? undefined : call;
      // An inline component is part of its template.
      return known && !known.definition ? edges : [...edges, { from, relation: "uses", to: known?.definition }];
    }
    if (!namesTemplate(node)) return edges;
    const target = documents.target(document, node);
    const to = target instanceof Error ? undefined : target;
    if (to?.document === document && !isWhole(to)) return edges;
    return [...edges, { from, relation: node.syntax === extendsTag ? "extends" : "includes", to: to?.document }];
  };
  return nodesIn(nodes).flatMap(edgesAt);
}
