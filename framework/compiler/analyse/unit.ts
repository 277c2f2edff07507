// The second phase: what can be told about one template from its tree alone.
import type { TemplateSource } from "../../errors/source.ts";
import type { Node } from "../parse/tree.ts";
import type { Markup } from "./markup.ts";
import { analyseMarkup } from "./markup.ts";

/** A template, parsed and analysed. */
export interface Unit {
  readonly source: TemplateSource;
  readonly nodes: readonly Node[];
  /** How deep it nests. */
  readonly height: number;
  readonly markup: Markup;
}

export function analyse(source: TemplateSource, nodes: readonly Node[], height: number): Unit {
  return { source, nodes, height, markup: analyseMarkup(nodes) };
}
