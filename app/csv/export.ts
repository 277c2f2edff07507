import { setImmediate } from "node:timers/promises";
import { stringify } from "csv-stringify/sync";
import { FIELDS } from "../data/contacts.ts";
import { type ListQuery, listContacts } from "../data/list.ts";
import { guardFormula } from "./formulas.ts";

const BATCH = 1000;

/** Every contact that the query finds, as CSV in pieces. The byte-order mark tells Excel that it is UTF-8. */
export async function* exportContacts(query: ListQuery): AsyncGenerator<string> {
  yield stringify([FIELDS], { bom: true, record_delimiter: "windows" });
  let after: string | undefined;
  do {
    const { contacts, next } = listContacts({ ...query, after }, BATCH);
    const rows = contacts.map((contact) => FIELDS.map((field) => guardFormula(contact[field])));
    yield stringify(rows, { record_delimiter: "windows", quoted_match: ";" });
    after = next;
    await setImmediate();
  } while (after);
}
