// Hover, and go to definition.

import { declaredKwargs } from "../check/inputs.ts";
import { locateClass } from "../check/locate.ts";
import { slotsOf } from "../check/slots.ts";
import { expressionsOf } from "../compiler/parse/walk.ts";
import { tagNamed } from "../compiler/tags/index.ts";
import { origins } from "../component/registry/origins.ts";
import type { Session } from "../types/session.ts";
import { describeFilter } from "../types/shadow/filter-types.ts";
import { type Link, linkAt, linksLike } from "./links.ts";
import type { FileRange } from "./protocol.ts";
import { type Named, nameNodeOf, namesAt, occurrenceOf, offsetOf, sitesAt } from "./symbols.ts";
import type { Spot, Workspace } from "./workspace.ts";

const fenced = (code: string, language = "ts"): string => `\`\`\`${language}\n${code}\n\`\`\``;

const symbolOf = ({ project }: Session, site: Named) =>
  project.checker.getSymbolAtPosition(site.shadow.file, offsetOf(site));

export function hover(workspace: Workspace, spots: readonly Spot[]): object | undefined {
  const session = workspace.typed();
  const link = linkAt(workspace.documents, spots);
  const [site] = session && !link ? namesAt(session, spots) : [];
  const value = link
    ? describeLink(workspace, link, spots)
    : site && session
      ? describeName(session, site)
      : spots[0] && describeSyntax(spots[0]);
  const place = link ?? site?.place;
  return value ? { contents: { kind: "markdown", value }, range: place && workspace.locate(place)?.range } : undefined;
}

function describeName(session: Session, site: Named): string {
  const { checker } = session.project;
  const { name, value } = site.meaning;
  const symbol = symbolOf(session, site);
  const type = value ? session.typeOf(site.shadow, value) : symbol && checker.getTypeOfSymbol(symbol);
  return `${fenced(`${name}: ${type ? session.show(type) : "any"}`)}\n\n${symbol ? checker.getDocumentationCommentOfSymbol(symbol) : ""}`.trim();
}

function describeLink(workspace: Workspace, { kind, name, call }: Link, spots: readonly Spot[]): string {
  if (kind !== "component" || !call) return `${kind} \`${name}\``;
  const { session } = workspace;
  const site =
    session &&
    sitesAt(session, spots).find(({ meaning, place }) => meaning.kind === "missing" && place.start === call.node.start);
  let kwargs = declaredKwargs(call);
  if (site?.meaning.kind === "missing" && session) {
    const { checker } = session.project;
    kwargs = session.propertiesOf(session.typeOf(site.shadow, site.meaning.inputs)).map((symbol) => {
      const isOptional = symbol.flags & session.typescript.SymbolFlags.Optional;
      return `${symbol.name}${isOptional ? "?" : ""}: ${session.show(checker.getTypeOfSymbol(symbol))}`;
    });
  }
  const slots = [...slotsOf(workspace.documents, call).names].map((slot) => `\`${slot}\``);
  const parts = [
    `component \`${name}\``,
    kwargs.length > 0 && fenced(kwargs.join("\n")),
    slots.length > 0 && `Slots: ${slots.join(", ")}`,
  ];
  return parts.filter(Boolean).join("\n\n");
}

/** A tag's usage, or what a built-in filter takes. */
function describeSyntax({ document, offset }: Spot): string | undefined {
  const { text } = document.source;
  const before = text.slice(0, offset).replace(/\w*$/, "");
  const word = /^\w*/.exec(text.slice(before.length))?.[0] ?? "";
  const usage = /\{%-?\s*$/.test(before) && tagNamed(document.library, word)?.usage;
  if (usage) return fenced(usage, "html");
  const isFilter = document.all
    .flatMap(expressionsOf)
    .some((it) => it.type === "filter" && it.name === word && it.input.end < offset && offset <= it.end);
  return isFilter ? `filter \`${word}\`\n\n${describeFilter(word) ?? ""}`.trim() : undefined;
}

export function definition(workspace: Workspace, spots: readonly Spot[]): FileRange[] {
  const link = linkAt(workspace.documents, spots);
  if (link) return definitionOfLink(workspace, link);
  const session = workspace.typed();
  if (!session) return [];
  const declarations = namesAt(session, spots).flatMap((site) => symbolOf(session, site)?.declarations ?? []);
  return declarations.flatMap((handle) => {
    const node = handle.resolve(session.project);
    return (node && occurrenceOf(workspace, session, nameNodeOf(node))) ?? [];
  });
}

function definitionOfLink(workspace: Workspace, link: Link): FileRange[] {
  const { definition, part } = link;
  const origin = definition && origins.get(definition.componentClass);
  if (definition && origin && !origin.isTemplateOnly) {
    const { file, line, column } = locateClass(definition.componentClass, definition.name, []);
    const start = { line: line - 1, character: column - 1 };
    return [{ file, range: { start, end: start } }];
  }
  const declared = linksLike(workspace.documents, link).filter(({ isDeclaration }) => isDeclaration);
  const start = part?.nodes === part?.document.nodes ? 0 : (part?.nodes?.[0]?.start ?? 0);
  const places = declared.length > 0 || !part ? declared : [{ document: part.document, start, end: start }];
  return places.flatMap((place) => workspace.locate(place) ?? []);
}
