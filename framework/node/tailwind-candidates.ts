// Finds what may be Tailwind's class names in any text. Its compiler passes over those that are not.

const BRACKETS = String.raw`(?:[^\s[\]]|\[[^\s[\]]{0,200}\]){1,400}\]`;
/** A bracket that opens a list of strings is no part of a name. */
const PARTS = [
  String.raw`[\w@*!:./%-]`,
  String.raw`(?<=[-/@])\[${BRACKETS}`,
  String.raw`\[(?!["'\x60[{])${BRACKETS}`,
  String.raw`(?<=[-/])\([^\s()]{1,200}\)`,
];
const NAME = new RegExp(`(?:${PARTS.join("|")}){1,1000}`, "g");
const VARIABLE = /(?<![\w-])--[\w-]+(?![\w-]|:)/g;

export function addClassNames(text: string, found: Set<string>): void {
  // As a key, a name has a colon after it.
  for (const [name] of text.matchAll(NAME)) found.add(name.replace(/[:.]$/, ""));
  addVariables(text, found);
}

/** Tailwind leaves out the theme's variables that nothing uses. */
export function addVariables(text: string, found: Set<string>): void {
  for (const [name] of text.matchAll(VARIABLE)) found.add(name);
}
