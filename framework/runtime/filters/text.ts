import { unicodePattern } from "../../html/unicode-pattern.ts";
import { toText } from "../values/values.ts";
import { wordsOf } from "./characters.ts";
import { type Filters, keepingSafety, textFilter } from "./filter.ts";

const UNCHANGED_GEORGIAN = unicodePattern("(?!\\p{Changes_When_Titlecased})\\p{Script=Georgian}");
const MARKS = unicodePattern("\\p{M}|\\uff9e|\\uff9f", "g");
const WORDS = unicodePattern("\\p{Cased}+", "g");
const FALSE_STARTS = unicodePattern("[a-z]'[A-Z]|\\p{Nd}[A-Z]", "g");

export const textFilters: Filters = {
  addslashes: textFilter((text) => text.replace(/["'\\]/g, "\\$&")),
  capfirst: textFilter((text) => {
    const [first = ""] = text;
    return first.toUpperCase() + text.slice(first.length);
  }),
  cut: {
    argument: "required",
    apply(value, argument) {
      const unwanted = toText(argument);
      // Without their semicolons, entities are no longer sound HTML.
      return keepingSafety(unwanted === ";" ? toText(value) : value, (text) => text.replaceAll(unwanted, ""));
    },
  },
  lower: textFilter((text) => text.toLowerCase()),
  make_list: { argument: "none", apply: (value) => Array.from(toText(value)) },
  slugify: { argument: "none", apply: (value) => slugify(toText(value)) },
  title: textFilter(title),
  // Never safe, because entity names are case-sensitive.
  upper: { argument: "none", apply: (value) => toText(value).toUpperCase() },
  wordcount: { argument: "none", apply: (value) => wordsOf(toText(value)).length },
};

function slugify(text: string): string {
  // Marks go first, with the two letters that turn into marks: normalising a run of them takes quadratic time.
  const slug = text
    .replace(MARKS(), "")
    .normalize("NFKD")
    .replace(/[^\w\t-\r -]+/g, "")
    .replace(/[\s-]+/g, "-")
    .toLowerCase();
  let end = slug.length;
  while (slug[end - 1] === "-" || slug[end - 1] === "_") end--;
  return slug.slice(0, end).replace(/^[-_]+/, "");
}

function title(text: string): string {
  return text
    .replace(WORDS(), (word) => {
      const [first = ""] = word;
      // Lowering the whole word lets a final sigma see what comes before it.
      return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
    })
    .replace(FALSE_STARTS(), (pair) => pair.toLowerCase());
}

/** JavaScript has no title case. It differs from upper case for digraphs, ligatures and Georgian. */
function titleCase(letter: string): string {
  if (letter < "\x80") return letter.toUpperCase();
  if (UNCHANGED_GEORGIAN().test(letter)) return letter;
  const digraph = "ǆǉǌǳ".indexOf(letter.toLowerCase());
  if (digraph >= 0) return "ǅǈǋǲ".charAt(digraph);
  const [first = "", ...rest] = letter.toUpperCase();
  return first + rest.join("").toLowerCase();
}
