import { CsvError, type Options, parse } from "csv-parse/sync";
import { ContactInput } from "../data/contacts.ts";
import { wordsOf } from "../data/words.ts";
import { unguardFormula } from "./formulas.ts";
import { type Column, readHeader } from "./header.ts";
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
const LENIENT: Options = {
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  record_delimiter: ["\r\n", "\n", "\r"],
};

/** Finds the table of contacts in CSV text. */
export function readSheet(text: string): Sheet {
  const { delimiter, index, columns } = findHeader(text);
  const records = recordsOf(text, delimiter);
  const titles = records[index] ?? [];
  const rowOfEmail = new Map<string, number>();
  const rows: SheetRow[] = [];
  for (const [position, cells] of records.entries()) {
    const isFiller = cells.every((cell) => !cell.trim()) || cells.every((cell, at) => cell === titles[at]);
    if (position <= index || isFiller) continue;
    const row = position + 1;
    const values = valuesOf(cells, columns);
    const email = ContactInput.shape.email.safeParse(values.email).data;
    let problem: string | undefined;
    if (cells.slice(titles.length).some((cell) => cell.trim())) {
      problem = `It has more cells than the header. Put quotes around text that holds a "${delimiter}".`;
    } else if (email && rowOfEmail.has(email)) problem = `Row ${rowOfEmail.get(email)} has the same email.`;
    else if (email) rowOfEmail.set(email, row);
    rows.push({ row, values, problem });
  }
  if (rows.length === 0) throw new UnreadableFile("This file has a header, but no rows under it.");
  return { rows, ignoredColumns: titles.filter((title, at) => title.trim() && !columns[at]) };
}

/** The delimiter is the one under which some row reads as a header. */
function findHeader(text: string): { delimiter: string; index: number; columns: (Column | undefined)[] } {
  if (!text.trim()) throw new UnreadableFile("This file is empty.");
  for (const delimiter of DELIMITERS) {
    const records = parse(text, { ...LENIENT, delimiter, to: HEADER_ROWS, skip_records_with_error: true });
    for (const [index, cells] of records.entries()) {
      const columns = readHeader(cells);
      if (columns) return { delimiter, index, columns };
    }
  }
  throw new UnreadableFile(`None of the first ${HEADER_ROWS} rows is a header with the columns "name" and "email".`);
}

function recordsOf(text: string, delimiter: string): string[][] {
  try {
    return parse(text, { ...LENIENT, delimiter });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new UnreadableFile(`Row ${Number(error.records) + 1} has a quote (") that is out of place or never closed.`);
  }
}

function valuesOf(cells: readonly string[], columns: readonly (Column | undefined)[]): SheetRow["values"] {
  const found: Partial<Record<Column, string>> = {};
  for (const [index, column] of columns.entries()) {
    // The parser keeps the quotes of a cell that has spaces after them.
    const text = unguardFormula((cells[index] ?? "").replace(/^"(.*)"\s+$/s, "$1").trim());
    if (column && text) found[column] = column === "status" ? wordsOf(text).join(" ") || text : text;
  }
  const { givenName = "", familyName = "", ...values } = found;
  return givenName || familyName ? { name: `${givenName} ${familyName}`.trim(), ...values } : values;
}
