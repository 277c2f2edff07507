import { setImmediate } from "node:timers/promises";
import { addContacts, ContactInput, FIELDS, findByEmail, updateContact } from "../data/contacts.ts";
import { all, run, selectNumber, transaction } from "../data/database.ts";
import type { Outcome } from "../data/imports.ts";
import { decodeFile } from "./decode.ts";
import { readSheet, type SheetRow } from "./sheet.ts";

const BATCH = 200;

/** Stores the file, then imports it in the background. Throws `UnreadableFile` if it holds no table of contacts. */
export function startImport(
  fileName: string,
  bytes: Uint8Array,
  codePage?: string,
): { id: number; finished: Promise<void> } {
  const { text, encoding } = decodeFile(bytes, codePage);
  const { rows, ignoredColumns } = readSheet(text);
  const id = transaction(() => {
    const sql = `INSERT INTO imports (file_name, encoding, ignored_columns, total)
      VALUES (:fileName, :encoding, :ignored, :total)`;
    const id = run(sql, { fileName, encoding, ignored: ignoredColumns.join(", "), total: rows.length });
    run("INSERT INTO import_files VALUES (:id, :text)", { id, text });
    return id;
  });
  return { id, finished: importInBatches(id, rows) };
}

/** Carries on with the imports that a stop interrupted. */
export async function resumeImports(): Promise<void> {
  for (const { id, text } of all<{ id: number; text: string }>("SELECT import_id AS id, text FROM import_files")) {
    await importInBatches(id, readSheet(text).rows);
  }
}

async function importInBatches(id: number, rows: readonly SheetRow[]): Promise<void> {
  try {
    // Requests are answered between batches.
    do await setImmediate();
    while (transaction(() => importBatch(id, rows)));
  } catch (error) {
    console.error(`Import ${id} stopped, and will carry on at the next start.`, error);
  }
}

/** A batch commits together with its progress, so no row is imported twice. Tells whether rows remain. */
function importBatch(id: number, rows: readonly SheetRow[]): boolean {
  const start = selectNumber("SELECT done FROM imports WHERE id = :id", { id });
  const done = Math.min(start + BATCH, rows.length);
  const additions: ContactInput[] = [];
  for (const sheetRow of rows.slice(start, done)) {
    const { name = "", email = "" } = sheetRow.values;
    const { outcome, problem = "" } = importRow(sheetRow, additions);
    const sql = "INSERT INTO import_rows VALUES (:id, :row, :name, :email, :outcome, :problem)";
    run(sql, { id, row: sheetRow.row, name: name.slice(0, 100), email: email.slice(0, 254), outcome, problem });
  }
  addContacts(additions);
  // The count may be that of an older demo, which read the file another way.
  run("UPDATE imports SET done = :done, total = :total WHERE id = :id", { id, done, total: rows.length });
  if (done === rows.length) run("DELETE FROM import_files WHERE import_id = :id", { id });
  return done < rows.length;
}

/** A known email updates its contact, where a blank cell keeps what is stored. */
function importRow({ values, problem }: SheetRow, additions: ContactInput[]): { outcome: Outcome; problem?: string } {
  if (problem) return { outcome: "skipped", problem };
  const known = findByEmail(ContactInput.shape.email.safeParse(values.email).data ?? "");
  const { data, error } = ContactInput.safeParse({ ...known, ...values });
  if (error) {
    const problems = error.issues.map(({ path, message }) => {
      const field = path[0] as keyof ContactInput;
      return `The ${field} is ${values[field] ? `"${values[field].slice(0, 40)}"` : "blank"}. ${message}`;
    });
    return { outcome: "skipped", problem: problems.join(" ") };
  }
  if (known && FIELDS.every((field) => known[field] === data[field])) return { outcome: "unchanged" };
  if (known) updateContact(known.id, data);
  else additions.push(data);
  return { outcome: known ? "updated" : "added" };
}
