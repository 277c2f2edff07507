import { all, first } from "./database.ts";

export const OUTCOMES = ["added", "updated", "unchanged", "skipped"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface Import {
  id: number;
  fileName: string;
  encoding: string;
  ignoredColumns: string;
  total: number;
  done: number;
}

export interface ReportRow {
  row: number;
  name: string;
  email: string;
  outcome: Outcome;
  problem: string;
}

const IMPORTS =
  "SELECT id, file_name AS fileName, encoding, ignored_columns AS ignoredColumns, total, done FROM imports";

export function findImport(id: number): Import | undefined {
  return first(`${IMPORTS} WHERE id = :id`, { id });
}

export function latestImports(limit: number): Import[] {
  return all(`${IMPORTS} ORDER BY id DESC LIMIT :limit`, { limit });
}

export function outcomeCounts(id: number): Record<Outcome, number> {
  const sql = "SELECT outcome, count(*) AS count FROM import_rows WHERE import_id = :id GROUP BY outcome";
  const counts = { added: 0, updated: 0, unchanged: 0, skipped: 0 };
  for (const { outcome, count } of all<{ outcome: Outcome; count: number }>(sql, { id })) counts[outcome] = count;
  return counts;
}

/** The report from the row after `after`, perhaps for one outcome. */
export function reportRows(id: number, outcome: Outcome | undefined, after: number, limit: number): ReportRow[] {
  const sql = `SELECT row, name, email, outcome, problem FROM import_rows
    WHERE import_id = :id ${outcome ? "AND outcome = :outcome" : ""} AND row > :after ORDER BY row LIMIT :limit`;
  return all(sql, { id, outcome: outcome ?? null, after, limit });
}
