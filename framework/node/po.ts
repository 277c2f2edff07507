// The syntax of a .po file.
import { errors } from "../errors/files.ts";

export interface PoEntry {
  readonly line: number;
  /** Whole lines, with their `#`. */
  comments: string[];
  context?: string | undefined;
  id: string;
  plural?: string | undefined;
  forms: string[];
  /** Written behind `#~`: no longer in the source, and kept for its translation. */
  isObsolete: boolean;
}

const LINE = /^(msgctxt|msgid_plural|msgid|msgstr(?:\[(\d+)\])?)?\s*(".*)$/s;
const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  '"': '"',
  "\\": "\\",
};

export const isHeader = ({ id, context, isObsolete }: PoEntry): boolean =>
  id === "" && context === undefined && !isObsolete;

export const flagsOf = ({ comments }: PoEntry): string[] =>
  comments
    .filter((line) => line.startsWith("#,"))
    .flatMap((line) =>
      line
        .slice(2)
        .trim()
        .split(/\s*,\s*/),
    );

export function parsePo(file: string, text: string): PoEntry[] {
  const entries: PoEntry[] = [];
  let comments: string[] = [];
  let entry: PoEntry | undefined;
  /** The keyword that a line with only a string continues. */
  let last: string | undefined;
  const close = (): void => {
    if (entry?.forms.length === 0) throw errors.invalid_catalogue(file, entry.line, "this message has no msgstr");
    entry = last = undefined;
  };

  for (const [index, written] of text.split("\n").entries()) {
    const fail = (problem: string): never => {
      throw errors.invalid_catalogue(file, index + 1, problem);
    };
    const isObsolete = /^\s*#~(?!\|)/.test(written);
    const line = (isObsolete ? written.replace("#~", "") : written).trim();
    if (line.startsWith("#")) comments.push(line);
    if (line === "" || line.startsWith("#")) continue;
    const [, keyword, form, quoted = ""] =
      LINE.exec(line) ?? fail("expected msgctxt, msgid, msgid_plural or msgstr, and a string in double quotes");
    if (keyword === "msgctxt" || (keyword === "msgid" && last !== "msgctxt")) {
      close();
      entry = { line: index + 1, comments, id: "", forms: [], isObsolete };
      entries.push(entry);
      comments = [];
    }
    if (!entry) return fail(`${keyword ?? "this string"} has no msgid before it`);
    if (keyword?.startsWith("msgstr")) {
      const due = entry.plural === undefined ? "msgstr" : `msgstr[${entry.forms.length}]`;
      if (last === "msgctxt" || (last === "msgstr" && form === undefined)) fail("expected msgid");
      if (keyword !== due) fail(`expected ${due}`);
      entry.forms.push("");
    } else if (keyword === "msgid_plural" && last !== "msgid") fail("msgid_plural must follow msgid");
    last = keyword ?? last;
    const value = unquote(quoted, fail);
    if (last === "msgctxt") entry.context = (entry.context ?? "") + value;
    else if (last === "msgid") entry.id += value;
    else if (last === "msgid_plural") entry.plural = (entry.plural ?? "") + value;
    else entry.forms[entry.forms.length - 1] += value;
  }
  close();
  return entries;
}

function unquote(quoted: string, fail: (problem: string) => never): string {
  if (!/^"[^"]*"$/.test(quoted.replace(/\\./gs, "")))
    fail('a string must end with a double quote, and one inside it is written \\"');
  return quoted.slice(1, -1).replace(/(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\(.)/gs, (whole, letter?: string) => {
    if (letter) return ESCAPES[letter] ?? fail(`"${whole}" is not an escape`);
    const codes = whole.split("\\").slice(1);
    return Buffer.from(codes.map((code) => Number(code[0] === "x" ? `0${code}` : `0o${code}`))).toString();
  });
}

export function formatPo(entries: readonly PoEntry[]): string {
  return entries.map(formatEntry).join("\n");
}

function formatEntry({ comments, context, id, plural, forms, isObsolete }: PoEntry): string {
  const lines = [
    ...(context === undefined ? [] : field("msgctxt", context)),
    ...field("msgid", id),
    ...(plural === undefined ? [] : field("msgid_plural", plural)),
    ...forms.flatMap((form, at) => field(plural === undefined ? "msgstr" : `msgstr[${at}]`, form)),
  ];
  return [...comments, ...lines.map((line) => (isObsolete ? `#~ ${line}` : line)), ""].join("\n");
}

const LETTERS = new Map(Object.entries(ESCAPES).map(([letter, character]) => [character, `\\${letter}`]));

function field(keyword: string, text: string): string[] {
  const lines = text.split(/(?<=\n)/).map((line) => `"${Array.from(line, (c) => LETTERS.get(c) ?? c).join("")}"`);
  return lines.length > 1 ? [`${keyword} ""`, ...lines] : [`${keyword} ${lines[0]}`];
}
