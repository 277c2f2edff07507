// Which components can be inside which, as far as their templates name them. It decides the order of their styles.

import type { Reference } from "../compiler/analyse/references.ts";
import { referencesOf } from "../compiler/index.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { TemplateSource } from "../errors/source.ts";
import { parseName } from "../runtime/render/names.ts";

type Nesting = readonly [outer: ComponentDefinition, inner: ComponentDefinition];

/** By a component's template. What a name stands for can change with the registry's version. */
const written = new WeakMap<TemplateSource, { version: number; nestings: Nesting[] }>();

/** A branch that no render has taken may name a template or a component that is missing or broken. */
function ifSound<Value>(load: () => Value): Value | undefined {
  try {
    return load();
  } catch {
    return undefined;
  }
}

/** The calls in a component's template and in those that it loads. A call in another's body is inside that one. */
function nestingsWrittenIn(definition: ComponentDefinition): Nesting[] {
  const { library } = definition;
  const own = ifSound(() => definition.templateSource);
  if (!own) return [];
  const known = written.get(own);
  if (known?.version === library.version) return known.nestings;
  const nestings: Nesting[] = [];
  const seen = new Set<string>();
  const referencesIn = (source: TemplateSource) => ifSound(() => referencesOf(library, source)) ?? [];
  const visit = (references: readonly Reference[], source: TemplateSource, outer: ComponentDefinition): void => {
    for (const reference of references) {
      if ("component" in reference) {
        const callee = reference.component === null ? undefined : library.named(reference.component);
        if (callee) nestings.push([outer, callee]);
        visit(reference.inside, source, callee ?? outer);
        continue;
      }
      const loaded = ifSound(() => library.findSource(parseName(reference.template, source.base ?? source.name).path));
      if (loaded && !seen.has(loaded.name)) {
        seen.add(loaded.name);
        visit(referencesIn(loaded), loaded, outer);
      }
    }
  };
  visit(referencesIn(own), own, definition);
  written.set(own, { version: library.version, nestings });
  return nestings;
}

/** The pairs of these components of which the first holds the second, be it through components that are not given. */
export function nestingsAmong(definitions: readonly ComponentDefinition[]): Nesting[] {
  const inside = new Map<ComponentDefinition, Set<ComponentDefinition>>();
  const reached = new Set(definitions);
  for (const definition of reached) {
    for (const [outer, inner] of nestingsWrittenIn(definition)) {
      inside.set(outer, (inside.get(outer) ?? new Set()).add(inner));
      reached.add(inner);
    }
  }
  const given = new Set(definitions);
  return definitions.flatMap((outer) => {
    const below = new Set(inside.get(outer));
    for (const one of below) if (!given.has(one)) for (const inner of inside.get(one) ?? []) below.add(inner);
    return [...below].filter((inner) => given.has(inner) && inner !== outer).map((inner): Nesting => [outer, inner]);
  });
}
