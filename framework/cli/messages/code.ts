// The messages in TypeScript and JavaScript: calls of gettext and its kin whose texts are literals.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { builtInTranslation, FORM_MESSAGES, type MessageName } from "../../http/input/message-texts.ts";
import { readText } from "../../node/text.ts";
import { type MessageUse, placeOf } from "./use.ts";

const CODE = /^(?!.*\.(?:test|spec|d)\.).*\.[cm]?[jt]sx?$/;
const SKIPPED = /^(?:\.|(?:node_modules|dist|coverage|fixtures)$)/;
const READS_FORMS = /\b(?:this\.form|readForm)\(/;
const LITERAL = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\$]|\\.|\$(?!\{))*`/.source;
const ESCAPE = /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gis;
const LETTERS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };

/** `folders` may lie inside each other. An app that reads forms also gets their default messages. */
export function messagesInCode(folders: readonly string[], language: string): MessageUse[] {
  const files = [...new Set(folders.filter((folder) => existsSync(folder)).flatMap(codeIn))].sort();
  const sources = files.map((file) => [file, readText(file) ?? ""] as const);
  const ofForms = sources.some(([, text]) => READS_FORMS.test(text))
    ? (Object.keys(FORM_MESSAGES) as MessageName[])
    : [];
  return [
    ...sources.flatMap(([file, text]) => (text.includes("gettext") ? messagesInFile(file, text) : [])),
    ...ofForms.map((name) => ({
      ...FORM_MESSAGES[name],
      initial: builtInTranslation(name, language),
      note: "A default message of forms.",
    })),
  ];
}

function codeIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (SKIPPED.test(entry.name)) return [];
    return entry.isDirectory() ? codeIn(path) : CODE.test(entry.name) ? path : [];
  });
}

function messagesInFile(file: string, text: string): MessageUse[] {
  // What esbuild prints has no comments or types, and has joined "a" + "b".
  const loader = /\.[cm]?ts$/.test(file) ? "ts" : "tsx";
  const { code } = transformSync(text, { loader, sourcefile: file, minifyWhitespace: true, legalComments: "none" });
  const names = new Map(["gettext", "ngettext", "pgettext"].map((name) => [name, name]));
  for (const [, name = "", alias = ""] of code.matchAll(/\b([np]?gettext) as (\w+)/g)) names.set(alias, name);
  const calls = new RegExp(`(?<![\\w$])(${[...names.keys()].join("|")})\\((${LITERAL})(?:,(${LITERAL}))?[,)]`, "g");
  return Array.from(code.matchAll(calls)).flatMap(([, alias = "", ...literals]) => {
    const [first, second] = literals.map((literal) => literal && textOf(literal));
    const name = names.get(alias);
    const id = name === "pgettext" ? second : first;
    if (!id) return [];
    const offset = Math.max(...['"', "'", "`"].map((mark) => text.indexOf(mark + id + mark)));
    return {
      id,
      plural: name === "ngettext" ? second : undefined,
      context: name === "pgettext" ? first : undefined,
      ...(offset < 0 ? { file } : placeOf(file, text, offset)),
    };
  });
}

function textOf(literal: string): string {
  return literal.slice(1, -1).replace(ESCAPE, (_whole, long?: string, short?: string, byte?: string, letter = "") => {
    const hex = long ?? short ?? byte;
    return hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : (LETTERS[letter] ?? letter);
  });
}
