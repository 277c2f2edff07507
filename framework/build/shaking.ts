// A bundler drops a variable that nothing reads, but not an entry of a table, nor the result of a call. This rewrites our
// modules so that it can. It relies on how tsc lays them out: an entry of a top-level table starts four spaces in.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Usage } from "./usage.ts";

const ENTRY = /^ {4}(\w+|"[^"]+"): (.*(?:\n(?: {5}| {4}[\])}]).*)*),$/gm;
const FILTERS = /(?<=^export const \w+Filters = \{\n).*?(?=^\};$)/ms;
const OPERATORS = /(?<=^export const operators = \{\n).*?(?=^\};$)/ms;
const ERRORS = /^export const errors = defineErrors\(\{\n(.*?)^\}\);$/ms;
const ERRORS_IMPORT = /^import \{ errors(?: as (\w+))?(?:, (.+))? \} from "(\.[^"]+)";$/gm;
const LATE_IMPORT = /const (\{[\w, ]+\}) = await import\(("\.[^"]+")\);/g;
const TOP_LEVEL_CALL = /^(?:export )?const \w+ = (?=new |(?!async\b|function\b)[\w.]+\()/gm;

/** Each message becomes an export of its own, under its code. */
function withErrorsApart(code: string): string {
  const declare = (_entry: string, name: string, message: string): string =>
    `const $${name} = /* @__PURE__ */ defineError("${name}", ${message}); export { $${name} as ${name} };`;
  const apart = code.replace(ERRORS, (_table, entries: string) => entries.replace(ENTRY, declare));
  return apart === code ? code : apart.replace("defineErrors", "defineError");
}

/** `errors.syntax` then names that export. */
function withErrorsByName(code: string, file: string): string {
  return code.replace(ERRORS_IMPORT, (line, name = "errors", others = "", specifier) =>
    ERRORS.test(readFileSync(resolve(dirname(file), specifier), "utf8"))
      ? `import * as ${name} from "${specifier}"; import { ${others} } from "${specifier}";`
      : line,
  );
}

/** In a bundle there is nothing to load late, and a bundler keeps all of what is imported so. */
function withEarlyImports(code: string): string {
  const imports = Array.from(code.matchAll(LATE_IMPORT), ([, names, from]) => `import ${names} from ${from};`);
  return `${code.replace(LATE_IMPORT, "")}\n${[...new Set(imports)].join("")}`;
}

function withOnly(code: string, table: RegExp, isUsed: (key: string) => boolean): string {
  const ifUsed = (entry: string, key: string): string => (isUsed(key.replaceAll('"', "")) ? entry : "");
  return code.replace(table, (entries) => entries.replace(ENTRY, ifUsed));
}

/** The text of one of our modules. Given the app's `usage`, it has only the filters and operators in that. */
export function shakeable(file: string, usage: Usage | undefined): string {
  const whole = withErrorsByName(withErrorsApart(withEarlyImports(readFileSync(file, "utf8"))), file);
  const code = whole.replace(TOP_LEVEL_CALL, "$&/* @__PURE__ */ ");
  return usage ? withOnly(withOnly(code, FILTERS, usage.hasFilter), OPERATORS, usage.quotes) : code;
}
