// The `Plural-Forms` that a new catalogue starts with.

const ENDS_IN_1 = "n % 10 == 1 && n % 100 != 11";
const ENDS_IN_2_TO_4 = "n % 10 >= 2 && n % 10 <= 4 && (n % 100 < 12 || n % 100 > 14)";

/** By language: the tests for its forms in order. The last form takes the rest. */
const TESTS: Readonly<Record<string, readonly string[]>> = {
  "be bs hr ru sr uk": [ENDS_IN_1, ENDS_IN_2_TO_4],
  pl: ["n == 1", ENDS_IN_2_TO_4],
  "cs sk": ["n == 1", "n >= 2 && n <= 4"],
  lt: [ENDS_IN_1, "n % 10 >= 2 && (n % 100 < 10 || n % 100 >= 20)"],
  lv: [ENDS_IN_1, "n != 0"],
  ro: ["n == 1", "n == 0 || (n % 100 > 0 && n % 100 < 20)"],
  sl: ["n % 100 == 1", "n % 100 == 2", "n % 100 == 3 || n % 100 == 4"],
  ar: ["n == 0", "n == 1", "n == 2", "n % 100 >= 3 && n % 100 <= 10", "n % 100 >= 11"],
  ga: ["n == 1", "n == 2", "n >= 3 && n <= 6", "n >= 7 && n <= 10"],
  cy: ["n == 0", "n == 1", "n == 2", "n == 3", "n == 6"],
  "is mk": [ENDS_IN_1],
};

export function pluralFormsOf(language: string): string {
  const base = language.toLowerCase().replace(/[-@].*/, "");
  const tests = Object.entries(TESTS).find(([languages]) => languages.split(" ").includes(base))?.[1];
  if (tests) {
    const choices = tests.map((test, form) => `${test} ? ${form} : `);
    return `nplurals=${tests.length + 1}; plural=(${choices.join("")}${tests.length});`;
  }
  const rules = rulesOf(language);
  if (rules.select(1) === "other") return "nplurals=1; plural=0;";
  return `nplurals=2; plural=(${rules.select(0) === "one" ? "n > 1" : "n != 1"});`;
}

function rulesOf(language: string): Intl.PluralRules {
  try {
    return new Intl.PluralRules([language, "en"]);
  } catch {
    return new Intl.PluralRules("en");
  }
}
