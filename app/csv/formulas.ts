// A spreadsheet runs a cell that starts with = + - or @, unless an apostrophe comes first. Where the list separator is
// a semicolon it starts a new cell there too. Text that already has apostrophes gets one more, so the step can be undone.
const RISKY = `(?='*[\\s"]*[=+\\-@＝＋－＠])`;
const BARE = new RegExp(`(^|;)${RISKY}`, "g");
const GUARDED = new RegExp(`(^|;)'${RISKY}`, "g");

export function guardFormula(text: string): string {
  return text.replace(BARE, "$1'");
}

export function unguardFormula(text: string): string {
  return text.replace(GUARDED, "$1");
}
