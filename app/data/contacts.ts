import { gettext } from "hono-components";
import { z } from "zod";
import { all, type Bindings, first, run, selectNumber } from "./database.ts";
import { wordsOf } from "./words.ts";

export const STATUSES = ["lead", "active", "archived"] as const;
export type Status = (typeof STATUSES)[number];

/** Text of at most `max` characters, with line breaks and control characters made into spaces. */
const oneLine = (max: number) =>
  z
    .string()
    .overwrite((text) => text.replace(/[\s\p{Cc}\p{Cs}\u200b]+/gu, " "))
    .trim()
    // Cut first, as normalising a long run of accents takes quadratic time. What was cut still fails `max`.
    .overwrite((text) => text.slice(0, max * 8))
    .normalize()
    .max(max, { error: () => gettext("Use at most %(max)s characters.", { max }) });

/** The rules for a contact, whether it comes from the form or from a file. */
export const ContactInput = z.object({
  name: oneLine(100).min(1, gettext("Enter a name.")).prefault(""),
  email: oneLine(254)
    .toLowerCase()
    .regex(/^[^\s@,;<>"]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u, gettext("Enter an email like ada@example.com."))
    .prefault(""),
  phone: oneLine(40)
    .regex(/^$|^[+(]*\d[\d ()./\p{Pd}]*((x|ext\.?) ?\d+)?$/iu, gettext("Enter a number like +1 202 555 0100."))
    .default(""),
  company: oneLine(100).default(""),
  country: oneLine(60).default(""),
  city: oneLine(60).default(""),
  status: z.enum(STATUSES, gettext("Choose lead, active or archived.")).default("lead"),
});

export type ContactInput = z.output<typeof ContactInput>;
export type Contact = ContactInput & { id: number };

export const FIELDS = ContactInput.keyof().options;
export const COLUMNS = `id, ${FIELDS.join(", ")}`;
const STORED = [...FIELDS, "name_key", "company_key", "city_key", "words"];

export function findContact(id: number): Contact | undefined {
  return first(`SELECT ${COLUMNS} FROM contacts WHERE id = :id`, { id });
}

export function findByEmail(email: string): Contact | undefined {
  return first(`SELECT ${COLUMNS} FROM contacts WHERE email = :email`, { email });
}

export function colleaguesOf({ id, company }: Contact, limit: number): Contact[] {
  const sql = `SELECT ${COLUMNS} FROM contacts
    WHERE company = :company AND company != '' AND id != :id ORDER BY name_key LIMIT :limit`;
  return all(sql, { id, company, limit });
}

export function addContact(input: ContactInput): Contact {
  return { ...input, id: addContacts([input])[0] as number };
}

/** Gives their ids. It is one statement because the search index is written out after each. */
export function addContacts(inputs: readonly ContactInput[]): number[] {
  const sql = `INSERT INTO contacts (${STORED.join(", ")})
    SELECT ${STORED.map((column) => `value ->> '${column}'`).join(", ")} FROM json_each(:rows) RETURNING id`;
  return all<{ id: number }>(sql, { rows: JSON.stringify(inputs.map(withKeys)) }).map(({ id }) => id);
}

export function updateContact(id: number, input: ContactInput): Contact {
  const sql = `UPDATE contacts SET ${STORED.map((column) => `${column} = :${column}`).join(", ")} WHERE id = :id`;
  run(sql, { ...withKeys(input), id });
  return { ...input, id };
}

/** Gives the contacts that it found. */
export function setStatus(ids: readonly number[], status: Status): Contact[] {
  const sql = `UPDATE contacts SET status = :status WHERE id IN (SELECT value FROM json_each(:ids)) RETURNING ${COLUMNS}`;
  return all(sql, { ids: JSON.stringify(ids), status });
}

export function deleteContact(id: number): void {
  run("DELETE FROM contacts WHERE id = :id", { id });
}

/** Rises with every change to a contact, which makes it a cache key that is never stale. */
export function revision(): number {
  return selectNumber("SELECT revision FROM state");
}

/** Adds what the list is sorted and searched by. Blanks sort last, and equals by name. */
function withKeys(input: ContactInput): Bindings {
  const { name, email, phone, company, country, city } = input;
  const nameKey = wordsOf(name).join(" ");
  const key = (text: string): string => `${wordsOf(text).join(" ") || "\u{10FFFD}"}  ${nameKey}`;
  const words = wordsOf([name, email, phone, phone.replace(/\D/g, ""), company, country, city].join(" "));
  return {
    ...input,
    name_key: nameKey,
    company_key: key(company),
    city_key: key(city),
    words: [...new Set(words)].join(" "),
  };
}
