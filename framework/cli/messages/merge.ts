// Lays the messages of the source over a catalogue, and loses none of its translations.
import { flagsOf, isHeader, type PoEntry } from "../../node/po.ts";
import { keyOf } from "../../runtime/locale/catalogue.ts";
import { pluralFormsOf } from "./plurals.ts";
import type { MessageUse } from "./use.ts";

/** References, notes from the source and flags, which are written afresh. */
const GENERATED = /^#[:.,]/;

/** The new catalogue: its header, an entry for each message in use, and then the translated ones that have gone. */
export function merged(earlier: readonly PoEntry[], found: readonly MessageUse[], language: string): PoEntry[] {
  const header = headerOf(earlier.find(isHeader), language);
  const formCount = Math.min(Number(/nplurals\s*=\s*(\d+)/.exec(header.forms.join())?.[1] ?? 2), 20);
  const known = new Map<string, PoEntry>();
  const repeated: PoEntry[] = [];
  for (const entry of earlier) {
    if (isHeader(entry)) continue;
    if (known.has(keyOf(entry))) repeated.push(entry);
    else known.set(keyOf(entry), entry);
  }
  const uses = new Map<string, MessageUse[]>();
  for (const use of found) if (use.id) uses.set(keyOf(use), [...(uses.get(keyOf(use)) ?? []), use]);

  const current = Array.from(uses, ([key, all]) => entryOf(all, known.get(key), formCount));
  const gone = [...[...known.values()].filter((entry) => !uses.has(keyOf(entry))), ...repeated]
    .filter(({ forms }) => forms.some(Boolean))
    .map((entry) => ({ ...entry, comments: entry.comments.filter((line) => !/^#[:.]/.test(line)), isObsolete: true }));
  return [header, ...current, ...gone];
}

function entryOf(uses: readonly MessageUse[], earlier: PoEntry | undefined, formCount: number): PoEntry {
  const { id, context, plural } = uses.find((use) => use.plural !== undefined) ?? (uses[0] as MessageUse);
  const kept = earlier?.forms ?? [];
  const flags = new Set(earlier ? flagsOf(earlier) : []);
  if (kept.some(Boolean) && earlier?.plural !== plural) flags.add("fuzzy");
  if (/%\(\w+\)[sd]/.test(id + (plural ?? ""))) flags.add("python-format");
  const length = plural === undefined ? 1 : Math.max(formCount, kept.length);
  const comments = [
    ...(earlier?.comments.filter((line) => !GENERATED.test(line)) ?? []),
    ...kept.slice(length).flatMap((form) => (form ? `# Earlier plural: ${JSON.stringify(form)}` : [])),
    ...new Set(uses.flatMap(({ note }) => (note ? `#. ${note}` : []))),
    ...new Set(uses.flatMap(({ file, line }) => (file ? `#: ${file}${line ? `:${line}` : ""}` : []))),
    ...(flags.size > 0 ? [`#, ${[...flags].sort().join(", ")}`] : []),
  ];
  const forms = Array.from({ length }, (_form, at) => kept[at] || (uses.find((use) => use.initial)?.initial ?? ""));
  return { line: 0, comments, context: context || undefined, id, plural, forms, isObsolete: false };
}

/** The file is always written as UTF-8, whatever it was. */
function headerOf(earlier: PoEntry | undefined, language: string): PoEntry {
  const lines = (earlier?.forms[0] ?? "").split("\n").filter((line) => line && !line.includes("EXPRESSION"));
  const wanted = [
    `Language: ${language.replaceAll("-", "_")}`,
    "MIME-Version: 1.0",
    "Content-Type: text/plain; charset=UTF-8",
    "Content-Transfer-Encoding: 8bit",
    `Plural-Forms: ${pluralFormsOf(language)}`,
  ];
  const nameOf = (line: string): string | undefined => line.split(":")[0]?.toLowerCase();
  const missing = wanted.filter((line) => !lines.some((given) => nameOf(given) === nameOf(line)));
  const text = `${[...lines, ...missing].join("\n")}\n`.replace(/charset=[\w-]+/i, "charset=UTF-8");
  return { line: 0, comments: earlier?.comments ?? [], id: "", forms: [text], isObsolete: false };
}
