// Follows JavaScript as far as telling code from strings, comments and regular expressions. In code, the part says
// what comes next, which is what decides whether a slash divides: an "operand", an "operator", or "either".
import { unicodePattern } from "../unicode-pattern.ts";
import type { Inner } from "./languages.ts";
import { startOf } from "./languages.ts";

const WORD = unicodePattern("[\\p{L}\\p{N}_$]+|\\+\\+|--", "y");
const BEFORE_OPERAND = /^(?:return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await)$/;
const CONDITIONS = /^(?:if|while|for|with)$/;
/** In `nesting`: the parenthesis of a condition, the brace of `${`, and the bracket of a trigger's filter. */
const [CONDITION, SUBSTITUTION] = ["c", "$"];
export const FILTER = "f";
/** In `before`: the code ends in a name or a dot, so a value there goes on with a name. */
export const IN_NAME = "name";
const NAME_END = unicodePattern("[\\p{L}\\p{N}_$]$");

export const isCode = (part: string): boolean => part === "operand" || part === "operator" || part === "either";

/** Also gives the text after the end of a trigger's filter, if that ends. */
export function afterScript(inner: Inner, text: string): [Inner, rest?: string] {
  let { part, before, nesting } = inner;
  /** The part in which the comment started. */
  let outside = /^(?:line|block)$/.test(part) ? "either" : part;
  for (let at = 0; at < text.length && part !== "unsure"; at++) {
    const [character, pair] = [text.charAt(at), text.slice(at, at + 2)];
    const previous = before;
    if (!isCode(part)) {
      before = character === "\\" && previous !== "\\" && part !== "line" && part !== "block" ? character : "";
      if (previous === "\\") continue;
      if (part === "`" && pair === "${") [part, nesting, at] = ["operand", nesting + SUBSTITUTION, at + 1];
      else if (part === "block" && pair === "*/") [part, at] = [outside, at + 1];
      else if (part === "line" && /[\n\r\u2028\u2029]/.test(character)) part = outside;
      else if (part === "regex" && character === "[") part = "class";
      else if (part === "class" && character === "]") part = "regex";
      else if (character === (part === "regex" ? "/" : part)) part = "operator";
      continue;
    }
    if (!character.trim()) continue;
    WORD().lastIndex = at;
    const word = WORD().exec(text)?.[0];
    before = word ?? character;
    if (word)
      [part, at] = [BEFORE_OPERAND.test(word) && previous !== "." ? "operand" : "operator", at + word.length - 1];
    else if (pair === "//" || pair === "/*" || text.startsWith("<!--", at))
      [outside, part, at] = [part, pair === "/*" ? "block" : "line", at + 1];
    else if (character === "/") part = part === "operand" ? "regex" : part === "operator" ? "operand" : "unsure";
    else if ("\"'`".includes(character)) part = character;
    else if ("([{".includes(character))
      [part, nesting] = ["operand", nesting + (character === "(" && CONDITIONS.test(previous) ? CONDITION : "(")];
    else if (")]}".includes(character)) {
      const opener = nesting.at(-1);
      if (opener === FILTER) return [startOf("trigger"), text.slice(at + 1)];
      nesting = nesting.slice(0, -1);
      // After a brace, a slash mostly starts a statement: few programs divide an object.
      part = opener === SUBSTITUTION ? "`" : opener === CONDITION || character === "}" ? "operand" : "operator";
    } else part = "operand";
  }
  if (text === "") return [inner];
  const isInName =
    isCode(part) && (/(?<!\.)\.$/.test(text.slice(-2)) || (part === "operator" && NAME_END().test(text.slice(-2))));
  return [{ ...inner, part, before: isInName ? IN_NAME : /^[\\-]$/.test(before) ? before : "", nesting }];
}

/** Where two branches leave a script. One may open a block that a later branch closes. */
export function mergedScripts(a: Inner, b: Inner): Inner | undefined {
  const before = [a.before, b.before].find((text) => text !== "" && text !== IN_NAME) ?? "";
  const isSameNesting = a.nesting === b.nesting || /^[(c]*$/.test(a.nesting + b.nesting);
  if (!isSameNesting || (a.part !== b.part && !(isCode(a.part) && isCode(b.part)))) return undefined;
  return { ...a, part: a.part === b.part ? a.part : "either", before };
}
