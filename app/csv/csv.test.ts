import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { addContacts, ContactInput, findByEmail } from "../data/contacts.ts";
import { openDatabase, selectNumber } from "../data/database.ts";
import { outcomeCounts, reportRows } from "../data/imports.ts";
import { ListQuery, listContacts } from "../data/list.ts";
import { seedOnce } from "../data/seed.ts";
import { exportContacts } from "./export.ts";
import { resumeImports, startImport } from "./import.ts";
import { UnreadableFile } from "./unreadable.ts";

const EVERYONE = ListQuery.parse({});
const stored = (): ContactInput[] => listContacts(EVERYONE, 5000).contacts.map(({ id, ...contact }) => contact);

async function imported(file: string | Buffer, codePage?: string): Promise<number> {
  const { id, finished } = startImport("test.csv", Buffer.from(file), codePage);
  await finished;
  return id;
}

async function exported(): Promise<string> {
  let text = "";
  for await (const piece of exportContacts(EVERYONE)) text += piece;
  return text;
}

beforeEach(() => void openDatabase(":memory:"));

const PLAIN = 'name,email,company\nZoë O’Hara,zoe@example.com,"€, Inc"\n';

test.each<[string, string | Buffer]>([
  ["UTF-8", PLAIN],
  ["a byte-order mark", `\ufeff${PLAIN}`],
  ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from(PLAIN, "utf16le")],
  ["Windows-1252", Buffer.from(PLAIN.replace("’", "\x92").replace("€", "\x80"), "latin1")],
  ["decomposed accents", PLAIN.normalize("NFD")],
  ["bare carriage returns", PLAIN.replaceAll("\n", "\r")],
  ["semicolons and a hint", "sep=;\r\nname;email;company\r\nZoë O’Hara;zoe@example.com;€, Inc"],
  ["tabs and an empty cell", "name\tphone\temail\tcompany\nZoë O’Hara\t\tzoe@example.com\t€, Inc"],
  ["other titles", 'E-MAIL Address, Last Name ,first_name,Organisation\n ZOE@example.com ,O’Hara,Zoë, "€, Inc" '],
  ["a title and empty rows", `Names, emails; "and" more\n\n,,\n${PLAIN.replace("\n", "\n,,\n\n")} , ,\n`],
  ["a repeated header", `${PLAIN}name,email,company\n`],
])("reads a file with %s", async (_name, file) => {
  const id = await imported(file);
  expect(stored()).toMatchObject([{ name: "Zoë O’Hara", email: "zoe@example.com", company: "€, Inc" }]);
  expect(outcomeCounts(id).skipped).toBe(0);
});

test("takes the code page that the form names", async () => {
  await imported(Buffer.from("name,email\n\xa3ukasz,l@example.com", "latin1"), "windows-1250");
  expect(stored()[0]?.name).toBe("Łukasz");
});

test.each<[string | Buffer, RegExp]>([
  [" \n", /empty/],
  ["name,email\n,\n", /no rows/],
  ["Ada,ada@example.com", /header with the columns "name" and "email"/],
  ['name,email\nA,a@example.com\n"B,b@example.com\nC,c@example.com', /Row 3 has a quote/],
  ["PK\x03\x04rest", /workbook/],
  [Buffer.from("\xef\xbb\xbfname,email\n\xe9", "latin1"), /not valid utf-8/],
  [Buffer.from("name,email\nZo\xc3\xab,z@example.com\n\xe9,e@example.com", "latin1"), /line 3 .* another encoding/],
  ["name,email\n\0\0", /not a text file/],
])("refuses %j, and stores nothing", async (file, message) => {
  const error = await imported(file).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UnreadableFile);
  expect(error.message).toMatch(message);
  expect(selectNumber("SELECT count(*) FROM imports")).toBe(0);
});

test("reports each row under the number that a spreadsheet shows", async () => {
  await imported("name,email,phone\nAda,ada@example.com,555 0100\nBo,bo@example.com,");
  const id = await imported(
    [
      "name,email,phone,status",
      ",ada@example.com,,Active.",
      "Bo,bo@example.com",
      '"Cy\nTwolines",cy@example.com',
      "",
      "Cy Again,CY@example.com",
      "Di,di@example.com,1.2E+10,vip",
      "Smith, Ed,ed@example.com,555 0101,lead",
    ].join("\n"),
  );
  expect(reportRows(id, undefined, 0, 10).map(({ row, outcome, problem }) => [row, outcome, problem])).toEqual([
    [2, "updated", ""],
    [3, "unchanged", ""],
    [4, "added", ""],
    [6, "skipped", "Row 4 has the same email."],
    [7, "skipped", expect.stringMatching(/The phone is "1.2E\+10".*The status is "vip"/)],
    [8, "skipped", expect.stringContaining("more cells than the header")],
  ]);
  expect(findByEmail("ada@example.com")).toMatchObject({ name: "Ada", phone: "555 0100", status: "active" });
});

test("two workers on one import add each row once", async () => {
  const lines = Array.from({ length: 700 }, (_, n) => `P ${n},p${n}@example.com`);
  const [id] = await Promise.all([imported(["name,email", ...lines].join("\n")), resumeImports()]);
  expect(outcomeCounts(id)).toEqual({ added: 700, updated: 0, unchanged: 0, skipped: 0 });
  expect(selectNumber("SELECT count(*) FROM import_files")).toBe(0);
});

test("no exported cell is a formula, and an import gives the same contacts back", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."=+-@＝'\",;| \t\naé1😀"), maxLength: 8 });
  const samples = fc.sample(fc.record({ name: text, company: text, city: text }), { seed: 1, numRuns: 800 });
  seedOnce(400);
  addContacts(
    samples.flatMap((fields, n) => ContactInput.safeParse({ ...fields, email: `-${n}@example.com` }).data ?? []),
  );
  const before = stored();
  const file = await exported();
  expect(before.length).toBeGreaterThan(1000);

  const cells = parse(file, { bom: true }).flat();
  expect(cells.flatMap((cell) => cell.split(";")).filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
  openDatabase(":memory:");
  await imported(file);
  expect(stored()).toEqual(before);
});
