// The names in a template that TypeScript resolves, and the way from its nodes back to files and templates.

import type { Node } from "typescript/ast";
import * as disk from "../node/index.ts";
import type { Session } from "../types/session.ts";
import type { Meaning, Shadow, Site } from "../types/shadow/writer.ts";
import { type FileRange, rangeIn } from "./protocol.ts";
import type { Spot, Workspace } from "./workspace.ts";

export interface Found<M extends Meaning = Meaning> extends Site<M> {
  readonly shadow: Shadow;
}

export type Named = Found<Extract<Meaning, { name: string }>>;

/** A name in a module, or with `site` in a template. */
export interface Occurrence extends FileRange {
  readonly node: Node;
  readonly site?: Site;
}

/** The sites around the spots, the narrowest first. */
export function sitesAt({ shadows }: Session, spots: readonly Spot[]): Found[] {
  const holds = ({ place }: Site): boolean =>
    spots.some(({ document, offset }) => place.document === document && place.start <= offset && offset <= place.end);
  const width = ({ place }: Site): number => place.end - place.start;
  return shadows
    .flatMap((shadow) => shadow.sites.filter(holds).map((site) => ({ ...site, shadow })))
    .sort((a, b) => width(a) - width(b));
}

/** The name at the spots, once for each time that its template was written. A bare `:title` counts as the variable. */
export function namesAt(session: Session, spots: readonly Spot[]): Named[] {
  // Of a key in brackets, the site at its owner is only there for the errors.
  const all = sitesAt(session, spots).filter(
    (site): site is Named => "name" in site.meaning && !/^_\d+\[/.test(site.shadow.text.slice(site.from, site.to + 1)),
  );
  // A dict's key that is also a kwarg counts as the kwarg.
  const first =
    all.find(({ meaning, place }) => meaning.kind !== "declaration" && place.start === all[0]?.place.start) ?? all[0];
  return all.filter(({ meaning }) => meaning.kind === first?.meaning.kind);
}

/** The offset in its shadow at which TypeScript finds a name. */
export const offsetOf = ({ shadow, from }: Found): number => from + Number(shadow.text[from] === '"');

/** Undefined for a node that stands for nothing that a user has written. */
export function occurrenceOf(workspace: Workspace, session: Session, node: Node): Occurrence | undefined {
  const { fileName, text } = node.getSourceFile();
  const shadow = session.shadowNamed(fileName);
  if (shadow) {
    const site = shadow.siteAt(node.getStart());
    const located = site && "name" in site.meaning && workspace.locate(site.place);
    return located ? { ...located, node, site } : undefined;
  }
  const quote = Number(session.typescript.isStringLiteral(node));
  const range = rangeIn(text, { start: node.getStart() + quote, end: node.end - quote });
  return disk.stamp(fileName) ? { file: disk.realPath(fileName), range, node } : undefined;
}

/** The name of a declaration, or else the node itself. */
export const nameNodeOf = (node: Node): Node => (node as { name?: Node }).name ?? node;
