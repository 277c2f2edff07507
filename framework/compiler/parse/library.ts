import type { Filter } from "../../runtime/filters/filter.ts";
import type { TagDefinition } from "../../runtime/tags/custom.ts";

/** What reading a template asks of the library that it belongs to. */
export interface SourceLibrary {
  readonly settings: {
    readonly strictVariables: boolean;
    readonly trimTemplates: boolean;
    readonly escaping: "html" | "context";
    readonly tagFormatter: "component" | "shorthand" | TagFormatter;
    readonly limits: Readonly<Record<"templateSize" | "nesting", number>>;
  };
  filter(name: string): Filter | undefined;
  filterNames(): string[];
  /** The tags that are written as functions: the app's own, the extensions' and the simpler built-in ones. */
  readonly tags: ReadonlyMap<string, TagDefinition>;
  componentNames(): string[];
}

/**
 * How component tags are spelt. If `startTag` gives the same tag for every name, the name is its first argument.
 *
 * @example
 * const tagFormatter = { startTag: (name: string) => `x-${name}`, endTag: (name: string) => `/x-${name}` };
 */
export interface TagFormatter {
  startTag(name: string): string;
  endTag(name: string): string;
}
