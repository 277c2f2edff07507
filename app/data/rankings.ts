import { all } from "./database.ts";

export const RANKED_FIELDS = ["country", "company"] as const;

/** The commonest values of a field. It reads every contact, so cache what shows it. */
export function ranking(field: (typeof RANKED_FIELDS)[number], limit: number): { name: string; count: number }[] {
  const sql = `SELECT ${field} AS name, count(*) AS count FROM contacts
    WHERE ${field} != '' GROUP BY ${field} ORDER BY 2 DESC, 1 LIMIT :limit`;
  return all(sql, { limit });
}
