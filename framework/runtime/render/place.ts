import type { Site } from "../../errors/source.ts";
import type { OpenLink } from "../../errors/template-error.ts";

/** Something that a render used, beyond the arguments it was given. */
export interface Read {
  /** A name is a read of the `contextProcessors` even where they lack it, as they may give it to another visitor. */
  readonly kind:
    | "component"
    | "template"
    | "request"
    | "contextProcessors"
    | "provided"
    | "parent"
    | "slot"
    | "context"
    | "id";
  readonly name: string;
  /** The component's definition, the template, the provider, the parent, or the component that has the slot. */
  readonly subject?: unknown;
}

/** Is told of every read below a place. A cache uses it to learn what its entry depends on. */
export type Watcher = (read: Read) => void;

/** One `{% provide %}`, and those around it. */
export interface Provider {
  readonly outer: Provider | null;
  readonly key: string;
  readonly value: unknown;
}

/** Where in the rendered tree something prints: inside which components and includes. */
export interface Place extends OpenLink {
  readonly parent: Place | null;
  /** The nearest component. Opaque at this level. */
  readonly component: object | null;
  readonly provided: Provider | null;
  readonly watcher: Watcher | null;
}

export const TOP: Place = {
  parent: null,
  depth: 0,
  kind: "include",
  name: "",
  site: undefined,
  component: null,
  provided: null,
  watcher: null,
};

/** The same place, with some things changed. */
export function placeWith(place: Place, changes: Partial<Place>): Place {
  const { parent, depth, kind, name, site, component, provided, watcher } = place;
  return { parent, depth, kind, name, site, component, provided, watcher, ...changes };
}

/** The place inside an include. */
export function placeIn(parent: Place, name: string, site: Site | undefined): Place {
  const { component, provided, watcher } = parent;
  return { parent, depth: parent.depth + 1, kind: "include", name, site, component, provided, watcher };
}
