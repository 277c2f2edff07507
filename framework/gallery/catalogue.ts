// The list of an app's components, and what is known of each without rendering it.
import type { ComponentRegistry } from "../api/classes.ts";
import { routeOf } from "../check/component-urls.ts";
import { Documents } from "../check/documents.ts";
import { type ComponentGraph, componentGraph } from "../check/graph.ts";
import { slotsOf } from "../check/slots.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { previewsOf, requireSoundPreviews, templateOf } from "../component/registry/own-previews.ts";
import { findSource } from "../component/registry/sources.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { messageOf } from "../errors/error.ts";
import { viewOf } from "../http/view-class.ts";
import { mainMethodsOf } from "../http/view-route.ts";
import { type Example, exampleOf, playgroundOf } from "./examples.ts";
import { type Input, inputsOf } from "./inputs.ts";
import { pageUrl } from "./visit.ts";

export interface Entry {
  readonly name: string;
  /** The last part of its name. */
  readonly label: string;
  readonly url: string;
  readonly description: string;
  readonly previews: readonly string[];
}

export interface Group {
  /** The names' other parts, such as "ui", or "". */
  readonly name: string;
  readonly entries: readonly Entry[];
}

export interface Facts {
  readonly inputs: readonly Input[];
  readonly slots: readonly { readonly name: string; readonly isRequired: boolean }[];
  readonly view: { readonly url: string; readonly methods: readonly string[] } | undefined;
  readonly relations: readonly { readonly title: string; readonly links: readonly { name: string; url: string }[] }[];
  readonly sources: readonly { readonly title: string; readonly text: string }[];
  readonly examples: readonly Example[];
  /** Why it cannot be loaded or read, or "". */
  readonly failure: string;
}

const SOURCE_TITLES = { template: "Template", css: "CSS", js: "Script" } as const;

/** A comment at the top of its template says what it is for. */
export function entryOf(definition: ComponentDefinition): Entry {
  const { name, state } = definition;
  const [, comment = ""] = /^\s*\{#(?!~)(.*?)#\}/s.exec(templateOf(definition)?.text ?? "") ?? [];
  return {
    name,
    label: name.slice(name.lastIndexOf(".") + 1) || name,
    url: pageUrl(state, name),
    description: comment.trim(),
    previews: previewsOf(definition).map((preview) => preview.name),
  };
}

/** The components in whose name, description or previews' names every word of `query` occurs. */
export function groupsOf(state: RegistryState, query: string): Group[] {
  const plain = (text: string): string => text.toLowerCase().replaceAll("-", "_");
  const words = plain(query).split(/\s+/);
  const groups = new Map<string, Entry[]>();
  for (const entry of state.definitions().map(entryOf)) {
    const text = plain([entry.name, entry.description, ...entry.previews].join(" "));
    const group = entry.name.slice(0, -entry.label.length - 1);
    if (words.every((word) => text.includes(word))) groups.set(group, [...(groups.get(group) ?? []), entry]);
  }
  const byName = (a: { name: string }, b: { name: string }): number => a.name.localeCompare(b.name, "en");
  const rank = ({ entries }: Group): number => Number(entries.some(({ previews }) => previews.length > 0));
  const all = Array.from(groups, ([name, entries]) => ({ name, entries: entries.sort(byName) }));
  // The folders that have previews come first. Components without a folder have no heading, and so stay on top.
  return all.sort((a, b) => Number(!b.name) - Number(!a.name) || rank(b) - rank(a) || byName(a, b));
}

const known = new WeakMap<ComponentDefinition, { readonly version: number; readonly facts: Facts }>();

/** It reads every template. Only in dev can one of them change unnoticed. */
export async function factsOf(definition: ComponentDefinition): Promise<Facts> {
  const { state } = definition;
  await Promise.allSettled(state.definitions().map(({ loading }) => loading));
  let entry = known.get(definition);
  if (entry?.version !== state.version || state.settings.dev) {
    entry = { facts: readFacts(definition), version: state.version };
    known.set(definition, entry);
  }
  return entry.facts;
}

function readFacts(definition: ComponentDefinition): Facts {
  const { state, name } = definition;
  const documents = new Documents(state);
  const template = documents.of(definition);
  const inputs = inputsOf(definition, template);
  const { names, required } = slotsOf(documents, { definition, template });
  const examples = previewsOf(definition).map((preview) => exampleOf(documents, definition, inputs, preview));
  // Outside dev, visitors get to render only what a preview offers: any other component may show anyone's data.
  if (examples.length === 0 && state.settings.dev)
    examples.push(playgroundOf(definition, inputs, names.has("default")));
  const failures: unknown[] = [documents.components.get(definition)].filter((part) => part instanceof Error);
  const attempt = <Value>(read: () => Value): Value | undefined => {
    try {
      return read();
    } catch (error) {
      failures.push(error);
      return undefined;
    }
  };
  attempt(() => requireSoundPreviews(definition));
  return {
    inputs,
    slots: Array.from(names, (slot) => ({ name: slot, isRequired: required.has(slot) })),
    view: attempt(() => viewFactsOf(definition)),
    relations: relationsOf(state, componentGraph(name, state.registry as ComponentRegistry)),
    sources: (["template", "css", "js"] as const).flatMap((kind) => {
      const source = attempt(() => findSource(definition, kind));
      const file = source?.file && ` · ${definition.asTemplate(source).name}`;
      return source ? { title: SOURCE_TITLES[kind] + (file ?? ""), text: source.text } : [];
    }),
    examples,
    failure: failures.length > 0 ? messageOf(failures[0]) : "",
  };
}

/** A View that has no URL of its own gives "". */
function viewFactsOf(definition: ComponentDefinition): Facts["view"] {
  if (!viewOf(definition)) return undefined;
  const route = routeOf(definition);
  return !route || route instanceof Error
    ? { url: "", methods: [] }
    : { url: route.url, methods: mainMethodsOf(route) };
}

function relationsOf(state: RegistryState, graph: ComponentGraph): Facts["relations"] {
  const listed = new Set(state.definitions().map(({ name }) => name));
  const linked = (names: readonly string[]) =>
    [...new Set(names)].map((name) => ({ name, url: listed.has(name) ? pageUrl(state, name) : "" }));
  return [
    { title: "Used by", links: linked(graph.usedBy) },
    { title: "Uses", links: linked([...graph.extends, ...graph.includes, ...graph.uses]) },
  ];
}
