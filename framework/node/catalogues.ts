// Finds and reads gettext catalogues.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { errors } from "../errors/files.ts";
import { type Catalogue, type CatalogueFile, keyOf, type PluralRule } from "../runtime/locale/catalogue.ts";
import { listFiles } from "./listing.ts";
import { parsePluralRule } from "./plural-forms.ts";
import { flagsOf, isHeader, type PoEntry, parsePo } from "./po.ts";
import { readText } from "./text.ts";

const AS_IN_ENGLISH: PluralRule = ["!=", "n", 1];

/** The files `<language>/LC_MESSAGES/*.po` in a folder. */
export function listCatalogues(folder: string): CatalogueFile[] {
  return listFiles(folder).flatMap((name) => {
    const language = /^([^/]+)\/LC_MESSAGES\/[^/]+\.po$/i.exec(name)?.[1];
    return language ? { language, file: resolve(folder, name) } : [];
  });
}

/** The finished translations in a file. */
export function readCatalogue(file: string): Catalogue {
  const text = poText(file);
  const entries = parsePo(file, text);
  const finished = entries.filter(
    (entry) => entry.id !== "" && !entry.isObsolete && entry.forms.some(Boolean) && !flagsOf(entry).includes("fuzzy"),
  );
  return {
    plural: pluralRuleOf(file, text, entries.find(isHeader)),
    messages: Object.fromEntries(finished.map((entry) => [keyOf(entry), entry.forms])),
  };
}

/** A file's text. An editor may change the encoding and not the header, so that only counts for what is not Unicode. */
export function poText(file: string): string {
  const bytes = readFileSync(file);
  if (isUtf8(bytes) || bytes.includes(0)) return readText(file) ?? "";
  const raw = bytes.toString("latin1");
  const charset = /"Content-Type:.*charset=([\w-]+)/i.exec(raw)?.[1] ?? "UTF-8";
  try {
    // Streaming makes Node read Windows-1252 by its table, where some releases take it for Latin-1.
    return new TextDecoder(charset, { fatal: true }).decode(bytes, { stream: true }).replace(/\r\n?/g, "\n");
  } catch {
    const line = raw.split("\n").findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
    throw errors.invalid_catalogue(file, line, `this cannot be read as ${charset}. Save the file as UTF-8`);
  }
}

function pluralRuleOf(file: string, text: string, header: PoEntry | undefined): PluralRule {
  const forms = /^Plural-Forms:(.*)$/im.exec(header?.forms[0] ?? "")?.[1];
  // A catalogue that nobody has filled in yet has the word EXPRESSION.
  if (!forms?.trim() || forms.includes("EXPRESSION")) return AS_IN_ENGLISH;
  const rule = parsePluralRule(/\bplural\s*=([^;]*)/.exec(forms)?.[1] ?? "");
  if (rule !== undefined) return rule;
  const problem = 'Plural-Forms needs a rule such as "nplurals=2; plural=(n != 1);"';
  throw errors.invalid_catalogue(file, lineAt(text, text.search(/Plural-Forms:/i)), problem);
}

const lineAt = (text: string, offset = 0): number => text.slice(0, Math.max(offset, 0)).split("\n").length;
