import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ContactInput } from "../data/contacts.ts";
import { CODE_PAGES } from "./code-pages.ts";
import { decodeFile } from "./decode.ts";
import { recordsOf } from "./records.ts";
import { readSheet } from "./sheet.ts";

const outline = (...lines: string[]): string[] =>
  readSheet(lines.join("\n")).rows.map(({ row, values, problem }) => `${row} ${problem ?? values.name}`);

test("good CSV is read as csv-parse reads it", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'",;\r\n aé'), maxLength: 6 });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 2 }));
  const property = fc.property(table, fc.constantFrom(",", ";", "\t"), (rows, delimiter) => {
    const text = stringify(rows, { delimiter, quoted_match: /^ |[\r\n]/ });
    expect(Array.from(recordsOf(text, delimiter), ({ cells }) => cells)).toEqual(parse(text, { delimiter }));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['B,b@x.no,"Acme', 'D,d@x.no,"Big, Inc"'],
  ['"B,b@x.no,Acme', '"D",d@x.no,Big'],
  ['B,"b@x.no,Acme', 'D,d@x.no,The "Big" Co'],
  ['"B,b@x.no,"Acme"', "D,d@x.no,Big"],
])("the open quote in %s costs its own row only", (open, later) => {
  expect(outline("name,email,company", "A,a@x.no", open, "C,c@x.no", later)).toEqual([
    "2 A",
    '3 It has a quote (") that is not closed.',
    "4 C",
    "5 D",
  ]);
});

test("a cell that has swallowed contacts is reported, and one with several lines of notes is not", () => {
  const lines = ["name,email,notes", 'A,a@x.no,"Acme', "B,b@x.no,", 'C,c@x.no,12"', 'D,d@x.no,"Write to', 'e@x.no"'];
  expect(outline(...lines)).toEqual([expect.stringMatching(/^2 .*3 lines, which hold 3 contacts/), "3 D"]);
});

test.each<[string, string, string, string[]]>([
  ["Name,First Name", "Lovelace,Ada", "Ada Lovelace", []],
  ["Surname,Name", "Lovelace,Ada", "Ada Lovelace", []],
  ["Name,First Name", "Ada Lovelace,ADA", "Ada Lovelace", []],
  ["Name,First Name", "Adams,Ada", "Ada Adams", []],
  ["Name,First Name", ",Ada", "Ada", []],
  ["Name,First Name,Last Name", "Ada Lovelace,Ada,Lovelace", "Ada Lovelace", []],
  ["Name,First Name,Last Name", "Countess Lovelace,Ada,Lovelace", "Countess Lovelace", ["First Name"]],
  ["Full Name,First Name", "Bob Smith,Robert", "Bob Smith", ["First Name"]],
  ["Name,,", "Ada,Lovelace,", "Ada", ["column 2"]],
  ["Name", "\x1b[32mAda\x1b[0m", "Ada", []],
])("under %s, %j is joined or reported", (titles, cells, name, ignoredColumns) => {
  const sheet = readSheet(`\`\`\`csv\n${titles},Email\n${cells},a@x.no\n\`\`\``);
  expect(sheet).toMatchObject({ rows: [{ values: { name } }], ignoredColumns });
});

test("a later header counts for the rows under it", () => {
  const { rows } = readSheet("name,email,city\nA,a@x.no,Oslo\nname,email,company\nB,b@x.no,Acme");
  expect(rows.map(({ values }) => values)).toEqual([
    { name: "A", email: "a@x.no", city: "Oslo" },
    { name: "B", email: "b@x.no", company: "Acme" },
  ]);
});

const ACCENTS = `a${"\u0301\u0316".repeat(1_000_000)}`;

// Work that grew any faster than these files would outlast the test's time limit.
test.each<[string, () => string, number]>([
  ["blank lines", () => `name,email\n${"\n".repeat(5_000_000)}A,a@x.no`, 1],
  ["a wide header", () => `${"x,".repeat(1_000_000)}${"name,".repeat(200_000)}email\nA`, 1],
  ["a wide header and short rows", () => `name,email${",".repeat(500_000)}\n${"A\n".repeat(100_000)}`, 100_000],
  ["open quotes", () => `name,email\n${'"A\n'.repeat(200_000)}"B"`, 200_001],
  ["accents", () => `name,first,email,status,${ACCENTS}\n${Array(4).fill(`${ACCENTS}@`)}`, 1],
])("a file of %s is read", (_, file, count) => {
  const { rows } = readSheet(file());
  expect(rows.length).toBe(count);
  expect(ContactInput.safeParse({ ...rows[0]?.values, name: ACCENTS }).success).toBe(false);
});

test.each([
  ["euc-kr", "b1e88c63b9e6", "김똠방"],
  ["euc-kr", "c8abc1a4c8a3", "홍정호"],
  ["big5", "b3afa46aa4e5", "陳大文"],
  ["gb18030", "d0bbd2b6c0ee", "谢叶李"],
  ["euc-jp", "bbb3c5c4", "山田"],
  ["windows-874", "cac1aad2c2", "สมชาย"],
  ["windows-1253", "c1edede1", "Αννα"],
  ["windows-1254", "49fefd6b", "Işık"],
  ["windows-1255", "e3e5e3", "דוד"],
  ["windows-1256", "dae1ed", "علي"],
  ["koi8-r", "e9d7c1ce", "Иван"],
  ["cp850", "4d816c6c6572", "Müller"],
])("%s is offered, and reads %s", (codePage, hex, name) => {
  expect(CODE_PAGES).toHaveProperty([codePage]);
  expect(decodeFile(Buffer.concat([Buffer.from("name\n"), Buffer.from(hex, "hex")]), codePage).text).toBe(
    `name\n${name}`,
  );
});

test("every code page on offer can be read, and bytes that one lacks are refused", () => {
  for (const codePage of Object.keys(CODE_PAGES)) {
    expect(decodeFile(Buffer.from("name\n\xe0\xe1", "latin1"), codePage).text).toMatch(/^name\n\P{ASCII}+$/u);
  }
  expect(() => decodeFile(Buffer.from("name\n\xe9,", "latin1"), "euc-kr")).toThrow(/not valid euc-kr/);
});
