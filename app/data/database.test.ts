import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "libsql";
import { afterAll, expect, test } from "vitest";
import { deleteContact, findContact } from "./contacts.ts";
import { openDatabase, selectNumber } from "./database.ts";
import { countContacts, ListQuery, listContacts } from "./list.ts";
import { MIGRATIONS, migrate } from "./migrations.ts";
import { addNote, notesOf } from "./notes.ts";
import { seedOnce } from "./seed.ts";

const folder = mkdtempSync(join(tmpdir(), "demo-"));
const newFile = (): string => join(folder, `${crypto.randomUUID()}.db`);

afterAll(() => {
  openDatabase(":memory:");
  rmSync(folder, { recursive: true, force: true });
});

test.each(MIGRATIONS.map((_, index) => index + 1))(
  "a file of version %i is brought up to date with its data",
  (version) => {
    const file = newFile();
    const old = new Database(file);
    migrate(old, MIGRATIONS.slice(0, version));
    old.exec("INSERT INTO contacts VALUES (7, 'Ada', 'ada@example.com', '', '', '', '', 'lead', 'ada', '', '', 'ada')");
    old.close();

    openDatabase(file);
    addNote(7, "Still here");
    expect(selectNumber("PRAGMA user_version")).toBe(MIGRATIONS.length);
    expect([findContact(7)?.name, notesOf(7)[0]?.text, countContacts({ q: "ad" })]).toEqual(["Ada", "Still here", 1]);
  },
);

test("a step that fails leaves the file as it was", () => {
  const database = openDatabase(newFile());
  expect(() => migrate(database, [...MIGRATIONS, "DROP TABLE notes", "nonsense"])).toThrow(/syntax error/);
  expect([selectNumber("PRAGMA user_version"), notesOf(1)]).toEqual([MIGRATIONS.length, []]);
});

test.each([
  [
    "a newer version",
    (file: string) => new Database(file).exec("PRAGMA user_version = 99"),
    /version 99, .* only up to 3/,
  ],
  ["another program's data", (file: string) => new Database(file).exec("CREATE TABLE t (a)"), /another program/],
  ["a file that is no database", (file: string) => writeFileSync(file, "name,email\n".repeat(20)), /not a database/],
])("%s is refused and left alone", (_name, create, message) => {
  const file = newFile();
  create(file);
  const before = readFileSync(file);
  expect(() => openDatabase(file)).toThrow(message);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test("an emptied list is not seeded again, and its notes are gone", () => {
  const file = newFile();
  openDatabase(file);
  seedOnce(5);
  expect([countContacts(), selectNumber("SELECT count(*) FROM notes")]).toEqual([5, 5]);
  for (const { id } of listContacts(ListQuery.parse({})).contacts) deleteContact(id);

  openDatabase(file);
  seedOnce(5);
  expect([countContacts(), selectNumber("SELECT count(*) FROM notes")]).toEqual([0, 0]);
});
