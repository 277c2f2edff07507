import { ContactInput } from "../data/contacts.ts";
import { wordsOf } from "../data/words.ts";
import { unguardFormula } from "./formulas.ts";
import { type Column, type Header, LONGEST_WORD, readHeader } from "./header.ts";
import { type CsvRecord, recordsOf } from "./records.ts";
import { UnreadableFile } from "./unreadable.ts";

export interface SheetRow {
  /** Its number as a spreadsheet shows it. */
  row: number;
  /** The cells that are not blank, unchecked. */
  values: Partial<Record<keyof ContactInput, string>>;
  problem?: string | undefined;
}

export interface Sheet {
  rows: SheetRow[];
  ignoredColumns: string[];
}

const DELIMITERS = [",", ";", "\t", "|"];
/** How far down the header may be, under a title and blank rows. */
const HEADER_ROWS = 30;
/** More than an upload of real contacts can hold, and few enough for the memory. */
const MOST_ROWS = 2_000_000;
/** A cell with nothing in it, or the fence that comes with text copied from a chat. */
const BLANK = /^\s*(?:```\w*\s*)?$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds the colours of text copied from a terminal
const COLOUR = /\x1b\[[\d;]*m/g;

const emailIn = (text = ""): string | undefined =>
  text.includes("@") ? ContactInput.shape.email.safeParse(text).data : undefined;

/** Finds the table of contacts in CSV text. */
export function readSheet(text: string): Sheet {
  const delimiter = findDelimiter(text);
  const rowOfEmail = new Map<string, number>();
  const rows: SheetRow[] = [];
  const ignored = new Set<string>();
  let header: Header | undefined;
  let row = 0;
  for (const record of recordsOf(text, delimiter)) {
    const { cells, openQuote } = record;
    row++;
    if (cells.every((cell) => BLANK.test(cell))) continue;
    // Files that were joined bring their headers along, and their columns may differ.
    const next = header && cells[header.places.get("email") ?? -1]?.includes("@") ? undefined : readHeader(cells);
    if (next) {
      header = next;
      const used = new Set(next.places.values());
      for (const [place, title] of cells.entries()) if (!used.has(place) && title.trim()) ignored.add(title);
    }
    if (next || !header) continue;
    if (openQuote === "never closed") throw new UnreadableFile(`Row ${row} has a quote (") that is never closed.`);
    const values = valuesOf(cells, header, ignored);
    const email = emailIn(values.email);
    let problem = problemOf(record, text, delimiter, header);
    if (!problem && email && rowOfEmail.has(email)) problem = `Row ${rowOfEmail.get(email)} has the same email.`;
    if (!problem && email) rowOfEmail.set(email, row);
    if (rows.push({ row, values, problem }) > MOST_ROWS)
      throw new UnreadableFile(`This file has more than ${MOST_ROWS.toLocaleString("en")} rows. Split it.`);
  }
  if (rows.length === 0) throw new UnreadableFile("This file has a header, but no rows under it.");
  return { rows, ignoredColumns: [...ignored] };
}

/** The delimiter is the one under which some row reads as a header. */
function findDelimiter(text: string): string {
  if (!text.trim()) throw new UnreadableFile("This file is empty.");
  for (const delimiter of DELIMITERS) {
    let row = 0;
    for (const { cells } of recordsOf(text, delimiter)) {
      if (readHeader(cells)) return delimiter;
      if (++row === HEADER_ROWS) break;
    }
  }
  throw new UnreadableFile(`None of the first ${HEADER_ROWS} rows is a header with the columns "name" and "email".`);
}

function problemOf(record: CsvRecord, text: string, delimiter: string, header: Header): string | undefined {
  const { cells, start, end, openQuote } = record;
  if (openQuote) return 'It has a quote (") that is not closed.';
  // A quote left open can also meet one that ends a cell, as in 12", which is good CSV to any parser.
  const lines = text.slice(start, end).split(/\r\n?|\n/);
  const emailOf = (line: string) =>
    emailIn(line.replaceAll('"', "").split(delimiter)[header.places.get("email") ?? -1]);
  const contacts = lines.length > 1 ? lines.filter(emailOf).length : 1;
  if (contacts > 1)
    return `A quote (") in it runs over ${lines.length} lines, which hold ${contacts} contacts. Close it.`;
  if (cells.slice(header.titles.length).some((cell) => cell.trim()))
    return `It has more cells than the header. Put quotes around text that holds a "${delimiter}".`;
  return undefined;
}

/** A row's cells as a contact's fields. A column with no title, or a part of a name that goes unused, joins `ignored`. */
function valuesOf(cells: readonly string[], header: Header, ignored: Set<string>): SheetRow["values"] {
  const { titles, places, isNamePart } = header;
  for (const [place, cell] of cells.entries()) {
    if (titles[place] === "" && cell.trim()) ignored.add(`column ${place + 1}`);
  }
  const found: Partial<Record<Column, string>> = {};
  for (const [column, place] of places) {
    const text = unguardFormula((cells[place] ?? "").replace(COLOUR, "").trim());
    if (text) found[column] = column === "status" ? plain(text) || text : text;
  }
  const { givenName = "", familyName = "", ...values } = found;
  const { name = "" } = values;
  const lacks = (part: string): boolean => part !== "" && !` ${plain(name)} `.includes(` ${plain(part)} `);
  if (name && !isNamePart) {
    for (const column of ["givenName", "familyName"] as const) {
      if (lacks(found[column] ?? "")) ignored.add(titles[places.get(column) ?? -1] ?? column);
    }
  } else if (name ? lacks(givenName + familyName) : givenName || familyName) {
    values.name = [givenName, name, familyName].filter(Boolean).join(" ");
  }
  return values;
}

const plain = (text: string): string => (text.length > LONGEST_WORD ? text : wordsOf(text).join(" "));
