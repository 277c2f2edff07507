// References and rename, across templates and TypeScript.

import type { Node } from "typescript/ast";
import { origins } from "../component/registry/origins.ts";
import * as disk from "../node/index.ts";
import { dashSpellings } from "../runtime/component/arguments.ts";
import type { Session } from "../types/session.ts";
import type { Site } from "../types/shadow/writer.ts";
import { errors } from "./errors.ts";
import { linkAt, linksLike } from "./links.ts";
import type { FileRange, Range } from "./protocol.ts";
import { nameNodeOf, namesAt, type Occurrence, occurrenceOf, offsetOf } from "./symbols.ts";
import type { Workspace } from "./workspace.ts";

export interface Edit extends FileRange {
  readonly newText: string;
}

interface Uses {
  /** The name that was asked about. */
  readonly origin: Occurrence;
  readonly occurrences: readonly (Occurrence & { readonly isDeclaration: boolean })[];
  /** Whether the app declares it, and not a library or this package. */
  readonly isOwn: boolean;
}

const REASONS = {
  component: "a component is named after its file or its export",
  slot: "TypeScript may fill a slot by a name that has no type",
  template: "a template is named after its file",
};

function nodeAt({ project, typescript }: Session, file: string, offset: number): Node[] {
  const source = project.program.getSourceFile(file);
  return source ? [typescript.getTouchingPropertyName(source, offset)] : [];
}

function usesAt(workspace: Workspace, file: string, offset: number): Uses | undefined {
  const session = workspace.typed();
  if (!session) return undefined;
  const { project } = session;
  const spots = workspace.spotsAt(file, offset);
  const starts =
    spots.length > 0
      ? namesAt(session, spots).flatMap((site) => nodeAt(session, site.shadow.file, offsetOf(site)))
      : nodeAt(session, file, offset);
  const origin = starts[0] && occurrenceOf(workspace, session, starts[0]);
  if (!origin) return undefined;
  const entries = starts.flatMap((node) => project.languageService.getReferencedSymbolsForNode(node, node.getStart()));
  const declarations = starts
    .flatMap((node) => project.checker.getSymbolAtLocation(node)?.declarations ?? [])
    .flatMap((handle) => handle.resolve(project) ?? [])
    .map(nameNodeOf);
  const nodes = entries.flatMap(({ references }) => references.flatMap((handle) => handle.resolve(project) ?? []));
  const occurrences = [...new Set([...declarations, ...nodes.map(nameNodeOf)])].flatMap((node) => {
    const found = occurrenceOf(workspace, session, node);
    return found ? { ...found, isDeclaration: declarations.includes(node) } : [];
  });
  const declared = occurrences.filter(({ isDeclaration }) => isDeclaration);
  const isOwn = declared.length > 0 && declared.every(({ node }) => session.isOwn(node.getSourceFile()));
  return { origin, occurrences, isOwn };
}

export function references(workspace: Workspace, file: string, offset: number, withDeclaration: boolean): FileRange[] {
  const { documents } = workspace;
  const link = linkAt(documents, workspace.spotsAt(file, offset));
  const uses = link ? undefined : usesAt(workspace, file, offset);
  // From a class in TypeScript, the calls of its component count too.
  const definitions =
    uses && !uses.origin.site
      ? workspace.state
          .definitions()
          .filter(
            ({ componentClass }) =>
              componentClass.name === uses.origin.node.getText() &&
              uses.occurrences.some((use) => use.file === disk.realPath(origins.get(componentClass)?.file ?? "")),
          )
      : [];
  const links = linksLike(documents, link ?? { targets: definitions }).filter(
    ({ isDeclaration }) => withDeclaration || !isDeclaration,
  );
  const named = uses?.occurrences.filter(({ isDeclaration }) => withDeclaration || !isDeclaration) ?? [];
  return [...named, ...links.flatMap((place) => workspace.locate(place) ?? [])];
}

/** Undefined where there is no name, or where it is one that TypeScript's own server can rename alone. */
function renamable(workspace: Workspace, file: string, offset: number): Uses | undefined {
  const link = linkAt(workspace.documents, workspace.spotsAt(file, offset));
  if (link) throw errors.cannot_rename(link.name, REASONS[link.kind]);
  const uses = usesAt(workspace, file, offset);
  if (!uses?.occurrences.some(({ site }) => site) && !uses?.origin.site) return undefined;
  const { origin, isOwn } = uses as Uses;
  if (!origin.site && (!isOwn || isShorthand(workspace, origin.node))) return undefined;
  const name = origin.node.getText().replaceAll('"', "");
  if (origin.site?.meaning.kind === "filter") throw errors.cannot_rename(name, "a filter is registered under a string");
  if (!isOwn) throw errors.cannot_rename(name, "the app does not declare it with a type");
  return uses;
}

export function prepareRename(workspace: Workspace, file: string, offset: number): Range | undefined {
  return renamable(workspace, file, offset)?.origin.range;
}

export function rename(workspace: Workspace, file: string, offset: number, name: string): Edit[] | undefined {
  const occurrences = renamable(workspace, file, offset)?.occurrences;
  if (occurrences && !/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)) throw errors.invalid_name(name);
  const sites = occurrences?.flatMap(({ site }) => site ?? []) ?? [];
  return occurrences?.map(({ file, range, node, site }) => {
    const inModule = (): string => (isShorthand(workspace, node) ? `${name}: ${node.getText()}` : name);
    return { file, range, newText: site ? inTemplate(workspace, site, sites, name) : inModule() };
  });
}

/** `{ title }` names both a property and a variable, and the variable keeps its name. */
function isShorthand({ session }: Workspace, { parent }: Node): boolean {
  if (!session) return false;
  const { isShorthandPropertyAssignment, isBindingElement } = session.typescript;
  return isShorthandPropertyAssignment(parent) || (isBindingElement(parent) && !parent.propertyName);
}

function inTemplate(workspace: Workspace, { place, meaning }: Site, renamed: readonly Site[], name: string): string {
  const { document, start, end } = place;
  const written = document.source.text.slice(start, end);
  const kindsHere = (sites: readonly Site[]): number => {
    const here = sites.filter(
      (other) => other.place.document === document && other.place.start === start && other.place.end === end,
    );
    return ["variable", "kwarg"].filter((kind) => here.some((other) => other.meaning.kind === kind)).length;
  };
  // A bare `:title` names both a kwarg and a variable.
  if (kindsHere(workspace.session?.shadows.flatMap(({ sites }) => sites) ?? []) > kindsHere(renamed)) {
    const quote = workspace.quoteFor(document);
    return meaning.kind === "kwarg" ? `${name}=${quote}${written}${quote}` : `${written}=${quote}${name}${quote}`;
  }
  const [dashed = name] = written.includes("-") ? dashSpellings(new Set([name])).keys() : [];
  return dashed;
}
