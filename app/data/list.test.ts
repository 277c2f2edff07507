import { beforeAll, describe, expect, test } from "vitest";
import type { z } from "zod";
import { addContact, ContactInput, deleteContact, updateContact } from "./contacts.ts";
import { all, openDatabase } from "./database.ts";
import { countContacts, ListQuery, listContacts, pageStatement } from "./list.ts";
import { seedOnce } from "./seed.ts";

type Query = z.input<typeof ListQuery>;

const SORTS = ListQuery.shape.sort.unwrap().options;
const ORDERS = SORTS.flatMap((sort) => [false, true].map((desc) => ({ sort, desc })));
const names = (query: Query): string[] => listContacts(ListQuery.parse(query)).contacts.map(({ name }) => name);
const add = (name: string, more = {}) =>
  addContact(ContactInput.parse({ name, email: `${crypto.getRandomValues(new Uint32Array(1))}@example.com`, ...more }));

describe("a short list", () => {
  beforeAll(() => {
    openDatabase(":memory:");
    add("Zoë O'Brien", { company: "Ångström", phone: "+1 202 555 0142" });
    add("Søren Łęcki", { company: "basalt", city: "Malmö" });
    add("Émile Or");
    add("山田 太郎", { company: "Ångström" });
  });

  test.each([
    ["ZOE", "Zoë O'Brien"],
    ["o’brien angs", "Zoë O'Brien"],
    ["202-555", "Zoë O'Brien"],
    ["12025550142", "Zoë O'Brien"],
    ["lecki soren malmo", "Søren Łęcki"],
    ['"émile" OR*', "Émile Or"],
    ["山田", "山田 太郎"],
  ])("%s finds %s", (q, name) => {
    expect([names({ q }), countContacts({ q })]).toEqual([[name], 1]);
  });

  test("sorting ignores case and accents, and puts blanks last", () => {
    expect(names({})).toEqual(["Émile Or", "Søren Łęcki", "Zoë O'Brien", "山田 太郎"]);
    expect(names({ sort: "company" })).toEqual(["Zoë O'Brien", "山田 太郎", "Søren Łęcki", "Émile Or"]);
  });

  test("the search follows an edit and a delete", () => {
    const contact = add("Before");
    updateContact(contact.id, { ...contact, name: "After" });
    expect([countContacts({ q: "before" }), countContacts({ q: "after" })]).toEqual([0, 1]);
    deleteContact(contact.id);
    expect(countContacts({ q: "after" })).toBe(0);
  });
});

describe("a long list", () => {
  beforeAll(() => {
    openDatabase(":memory:");
    seedOnce(1500);
  });

  test.each(ORDERS)("pages by $sort, desc $desc, add up to the whole", (order) => {
    for (const filter of [{}, { q: "labs" }, { q: "example", status: "lead" }]) {
      const query = ListQuery.parse({ ...order, ...filter });
      const seen: number[] = [];
      let after: string | undefined;
      do {
        const page = listContacts({ ...query, after }, 97);
        seen.push(...page.contacts.map(({ id }) => id));
        after = page.next;
      } while (after);
      expect(seen).toEqual(listContacts(query, 2000).contacts.map(({ id }) => id));
      expect(seen).toHaveLength(countContacts(query));
    }
  });

  test("the next page stays the same when the last row seen is deleted", () => {
    const { contacts, next: after } = listContacts(ListQuery.parse({}));
    const before = names({ after });
    deleteContact(contacts.at(-1)?.id as number);
    expect(names({ after })).toEqual(before);
  });

  // The database keeps no statistics, so these are the plans at 100,000 contacts too.
  function planOf(query: Query): string {
    const [sql, bindings] = pageStatement(ListQuery.parse(query), 41);
    return all<{ detail: string }>(`EXPLAIN QUERY PLAN ${sql}`, bindings)
      .map(({ detail }) => detail)
      .join("\n");
  }

  test.each(ORDERS)("a later page by $sort, desc $desc, seeks in an index and sorts nothing", (order) => {
    for (const filter of [{}, { status: "lead" }, { q: "example" }] as const) {
      const plan = planOf({ ...order, ...filter, after: "700.m" });
      expect(plan).toContain(`SEARCH contacts USING INDEX contacts_by_${order.sort}`);
      expect(plan).not.toMatch(/SCAN contacts|TEMP B-TREE/);
    }
  });

  test("a narrow search reads only its matches", () => {
    const plan = planOf({ q: "zoe", sort: "city" });
    expect(plan).toContain("SEARCH contacts USING INTEGER PRIMARY KEY");
    expect(plan).not.toContain("SCAN contacts");
  });
});
