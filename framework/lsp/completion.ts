// Completion. Where the answer depends on types, a made-up name is put at the cursor, and its site says what may stand there.

import type { Document } from "../check/documents.ts";
import { parseDocument } from "../check/documents.ts";
import { slotsOf } from "../check/slots.ts";
import { isTag } from "../compiler/parse/known-tags.ts";
import { tagNamed, tagSet } from "../compiler/tags/index.ts";
import type { Session } from "../types/session.ts";
import { describeFilter } from "../types/shadow/filter-types.ts";
import { linkAt } from "./links.ts";
import { mended } from "./mend.ts";
import { ITEM_KINDS, rangeIn } from "./protocol.ts";
import { type Opening, openingsIn } from "./surroundings.ts";
import { type Found, sitesAt } from "./symbols.ts";
import type { Spot, Workspace } from "./workspace.ts";

interface Item {
  readonly label: string;
  readonly kind: keyof typeof ITEM_KINDS;
  readonly detail?: string | undefined;
}

/** What may stand in place of the `typed` characters before the cursor. */
interface Offer {
  readonly typed: string;
  readonly items: readonly Item[];
}

const CURSOR = "hcCursor";
const WORD = /[\p{L}\p{N}_$]*$/u;
/** Showing a type takes a round trip to TypeScript. */
const MOST_DETAILS = 40;

const named = (kind: Item["kind"], names: Iterable<string>): Item[] =>
  Array.from(new Set(names), (label) => ({ label, kind }));

export function complete(workspace: Workspace, file: string, offset: number): object[] | undefined {
  const [spot] = workspace.spotsAt(file, offset);
  const text = workspace.textOf(file) ?? "";
  const offer = spot && offerAt(workspace, spot);
  const range = rangeIn(text, { start: offset - (offer?.typed.length ?? 0), end: offset });
  return offer?.items.map(({ label, kind, detail }) => ({
    label,
    kind: ITEM_KINDS[kind],
    detail,
    textEdit: { range, newText: label },
  }));
}

function offerAt(workspace: Workspace, { document, offset }: Spot): Offer | undefined {
  const { library, source } = document;
  const before = (source.masked ?? source.text).slice(0, offset);
  const open = openingsIn(before);
  const inner = open.at(-1);
  const tag = before.slice(
    open.findLast(({ closer }) => closer.length === 2)?.start ?? Math.max(0, before.lastIndexOf("<")),
  );
  const find = (pattern: RegExp): string | undefined => pattern.exec(tag)?.[1];

  const element = find(/^<\/?c-([^\s>]*)$/);
  if (element !== undefined)
    return { typed: element, items: [...components(document), { label: "fill", kind: "tag" }] };
  if (!inner) return undefined;
  const tagName = find(/^\{%-?\s*(\w*)$/);
  if (tagName !== undefined) return { typed: tagName, items: tags(document) };
  const filter = inner.isCode ? find(/(?:\||^\{%\s*filter\s)\s*(\w*)$/) : undefined;
  if (filter !== undefined) {
    const detailOf = (name: string) => (library.filters.has(name) ? undefined : describeFilter(name));
    return {
      typed: filter,
      items: named("filter", library.filterNames()).map((item) => ({ ...item, detail: detailOf(item.label) })),
    };
  }
  const component = find(/(?:^\{%-?\s*component\s+(?:name=)?|get_component_url\(\s*|dynamic\b.*\sis=)["']([^"']*)$/s);
  if (component !== undefined) return { typed: component, items: components(document) };
  const address = find(/^\{%-?\s*url\s+["']([^"']*)$/);
  if (address !== undefined)
    return { typed: address, items: [...named("value", Object.keys(library.settings.urls)), ...components(document)] };
  const template = find(/^\{%-?\s*(?:include|extends)\s+["']([^"']*)$/);
  if (template !== undefined) return { typed: template, items: named("template", library.templateNames()) };

  const slot = find(/^(?:\{%-?\s*fill\s+(?:name=)?|<c-fill\s(?:.*\s)?name=)["']([^"']*)$/s);
  const [, first = "", rest = ""] = /^\{%-?\s*(\S+)(.*)/s.exec(tag) ?? [];
  const isCall = inner.closer === "%}" && !tagNamed(library, first) && (first !== "component" || /\S\s/.test(rest));
  const kwarg = isCall || inner.closer === "/>" ? find(/\s:?([\p{L}\p{N}_-]*)$/u) : undefined;
  const isString = !inner.isCode && inner.closer !== "/>";
  const typed = slot ?? kwarg ?? (isString ? before.slice(inner.start + 1) : (WORD.exec(tag)?.[0] ?? ""));
  const start = offset - typed.length;
  const insertion = insertionFor(document, start, typed, isCall && kwarg !== undefined, open);
  if (!insertion) return undefined;
  const spots = workspace.suppose({ document, start, end: start + insertion.length }, insertion.text);
  if (slot !== undefined) {
    const call = linkAt(workspace.documents, spots)?.call;
    return { typed, items: named("value", call ? slotsOf(workspace.documents, call).names : []) };
  }
  const session = workspace.typed();
  const sites = session
    ? sitesAt(session, spots).filter(({ meaning }) => kwarg === undefined || meaning.kind === "kwarg")
    : [];
  return session && { typed, items: itemsOf(session, sites) };
}

function components({ library, all }: Document): Item[] {
  const inline = all.flatMap((node) => (isTag(node, "set_component") ? node.data : []));
  return named("component", [
    ...inline,
    ...library.componentNames(),
    ...Object.keys(library.state.builtins.components),
  ]);
}

function tags({ library }: Document): Item[] {
  const own = tagSet
    .names(library)
    .map((label): Item => ({ label, kind: "tag", detail: tagNamed(library, label)?.usage }));
  const inner = own.flatMap(({ detail = "" }) => detail.match(/(?<=\{% )(?:end\w+|elif|else|empty)/g) ?? []);
  return [...own, ...named("tag", [...inner, "endcomponent", "endfill"])];
}

/** What to put in place of `length` characters at `start`: the made-up name, and the closers that it takes to parse. */
function insertionFor(
  document: Document,
  start: number,
  typed: string,
  isKey: boolean,
  open: readonly Opening[],
): { text: string; length: number } | undefined {
  const { library, source, holder } = document;
  const whole = source.masked ?? source.text;
  const [word = ""] = /^[\p{L}\p{N}_$]*/u.exec(whole.slice(start + typed.length)) ?? [];
  const after = whole.slice(start + typed.length + word.length);
  const name = isKey && !after.startsWith("=") ? `${CURSOR}=1` : CURSOR;
  const closers = open.map(({ closer }) => (closer.length === 2 ? ` ${closer}` : closer)).reverse();
  // An editor closes a quote or a bracket by itself, so the closers that are missing may come after those.
  const [kept = ""] = /^["')\]]*/.exec(after) ?? [];
  for (let count = 0; count <= closers.length; count++) {
    for (const skipped of new Set([0, Math.min(count, kept.length)])) {
      const text = name + after.slice(0, skipped) + closers.slice(skipped, count).join("");
      const tried = { name: source.name, text: whole.slice(0, start) + text + after.slice(skipped) };
      const { all } = mended(parseDocument(library, tried, holder));
      if (all.some((node) => node.type !== "text" && node.start < start && start < node.end))
        return { text, length: typed.length + word.length + skipped };
    }
  }
  return undefined;
}

function itemsOf(session: Session, sites: readonly Found[]): Item[] {
  const { checker } = session.project;
  for (const { meaning, shadow } of sites) {
    const choices = meaning.kind === "comparison" ? meaning.value : meaning.kind === "fit" && meaning.expected;
    if (typeof choices === "object") return named("value", session.literalsOf(session.typeOf(shadow, choices)));
    if (!("owner" in meaning) || meaning.name !== CURSOR) continue;
    const { kind, others = [] } = meaning;
    const symbols = session
      .propertiesOf(session.typeOf(shadow, meaning.owner))
      .filter(({ name }) => !others.includes(name));
    const items = symbols.map((symbol): Item => {
      const isMethod = symbol.flags & session.typescript.SymbolFlags.Method;
      const detail = symbols.length <= MOST_DETAILS ? session.show(checker.getTypeOfSymbol(symbol)) : undefined;
      return { label: symbol.name, kind: isMethod ? "method" : kind, detail };
    });
    return [...named("variable", kind === "variable" ? others.filter((name) => !name.startsWith(" ")) : []), ...items];
  }
  return [];
}
