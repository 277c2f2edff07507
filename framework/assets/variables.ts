import { unescapeText } from "../html/unescape.ts";
import { rulesForVariables } from "./manifest.ts";

const VARIABLES = / data-hc-vars="([^"]*)"( data-hc-for=)?/g;
const DECLARATION = /^--[\w\u0080-\uffff-]+:(?:\\.|[^\\{}])*$/s;
/** A quote in an unquoted url() is no string to CSS, so what follows it could run on into the next rule. */
const BAD_URL = /url\(\s*[^\s"')][^)]*["'(]/i;

const escapeString = (text: string): string =>
  text.replace(/["\\<\n\r\f]/g, (char) => `\\${char.charCodeAt(0).toString(16)} `);

/**
 * The rules that give the instances in `html` their CSS variables. The browser script makes the same rules for what
 * is swapped in; a page needs them for its first frame.
 */
export function variableRules(html: string): string {
  const distinct = new Map(Array.from(html.matchAll(VARIABLES), (match) => [match[0], match]));
  return Array.from(distinct.values(), ([, escaped = "", standIn]) => {
    const rules = rulesForVariables(unescapeText(escaped), escapeString, standIn !== undefined);
    return rules
      .map(([selector, value]) => {
        const declarations = value.split(";").filter((one) => DECLARATION.test(one) && !BAD_URL.test(one));
        return `${selector}{${declarations.join(";")}}`;
      })
      .join("");
  }).join("");
}
