import { z } from "zod";
import { COLUMNS, type Contact, STATUSES } from "./contacts.ts";
import { all, type Bindings, selectNumber } from "./database.ts";
import { wordsOf } from "./words.ts";

/** Which contacts the list shows. All of it is in the URL, so Back, reload and bookmarks work. */
export const ListQuery = z.object({
  q: z.string().max(200).default(""),
  status: z.enum(STATUSES).optional(),
  sort: z.enum(["name", "company", "city"]).default("name"),
  desc: z.boolean().default(false),
  /** The id and sort key of the last row seen. Unlike an offset, it costs the same at any depth and survives deletes. */
  after: z
    .string()
    .regex(/^\d{1,15}\./)
    .optional(),
});

export type ListQuery = z.output<typeof ListQuery>;

export const PAGE_SIZE = 40;
/** Up to this many matches, sorting them beats walking an index until a page of them has turned up. */
const FEW = 1000;
const MATCHES = "SELECT rowid FROM search WHERE search MATCH :match";

/** One page, and the `after` of the next one if there is more. */
export function listContacts(query: ListQuery, size = PAGE_SIZE): { contacts: Contact[]; next: string | undefined } {
  const rows = all<Contact & { key: string }>(...pageStatement(query, size + 1));
  const last = rows.length > size ? rows[size - 1] : undefined;
  return {
    contacts: rows.slice(0, size).map(({ key, ...contact }) => contact),
    next: last && `${last.id}.${last.key}`,
  };
}

export function countContacts({ q = "", status }: Partial<ListQuery> = {}): number {
  const match = matchOf(q);
  if (match && status) {
    return selectNumber(`SELECT count(*) FROM contacts WHERE status = :status AND +id IN (${MATCHES})`, {
      match,
      status,
    });
  }
  if (match) return selectNumber(`SELECT count(*) FROM (${MATCHES})`, { match });
  if (status) return selectNumber("SELECT count(*) FROM contacts WHERE status = :status", { status });
  return selectNumber("SELECT count(*) FROM contacts");
}

/** The SQL for one page, and its values. Only `sort` enters the SQL as text, and the schema limits it to three words. */
export function pageStatement({ q, status, sort, desc, after }: ListQuery, limit: number): [string, Bindings] {
  const match = matchOf(q);
  const isNarrow = match && selectNumber(`SELECT count(*) FROM (${MATCHES} LIMIT ${FEW})`, { match }) < FEW;
  const [, id = "", key = ""] = /^(\d+)\.(.*)/s.exec(after ?? "") ?? [];
  const order = desc ? "DESC" : "ASC";
  const conditions = [
    match && `${isNarrow ? "id" : "+id"} IN (${MATCHES})`,
    status && "status = :status",
    after && `(${sort}_key, id) ${desc ? "<" : ">"} (:key, :id)`,
  ];
  const sql = `SELECT ${COLUMNS}, ${sort}_key AS key
    FROM contacts ${isNarrow ? "NOT INDEXED" : `INDEXED BY contacts_by_${sort}`}
    WHERE ${conditions.filter(Boolean).join(" AND ") || "true"}
    ORDER BY ${sort}_key ${order}, id ${order} LIMIT :limit`;
  return [sql, { match, status: status ?? null, key, id: Number(id), limit }];
}

/** Each word typed must start some word of the contact. They hold only letters and digits, so none is FTS5 syntax. */
function matchOf(q: string): string {
  return [...new Set(wordsOf(q))].map((word) => `"${word}"*`).join(" ");
}
