// Rewrites a stylesheet so that its rules match only elements with a component's scope attribute.

/** At-rules that hold style rules. The insides of all others, such as @keyframes, stay as they are. */
const GROUP_RULE = /^@(?:media|supports|layer|container|scope|starting-style)(?![\w-])/i;
const PSEUDO_ELEMENT = /^:(?::|(?:before|after|first-line|first-letter)(?![\w-]))/i;
const ESCAPE_HATCH = /^::?(deep|global)\(/i;
const NESTED_HATCH = /(\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|::?(?:deep|global)\(/gi;
const LOGICAL = /^:(?:is|where)\(/i;
/** These belong to the document, whichever component names them. */
const VIEW_TRANSITION = /^::view-transition/i;
const ESCAPE = /^\\(?:[\da-f]{1,6}\s?|.)/is;
const COMBINATOR = /[\s>+~]/;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** The end of what starts at `start`: a comment, a string, an escape, a bracketed group or one character. */
function endOfToken(css: string, start: number): number {
  const closers: string[] = [];
  let at = start;
  do {
    const char = css.charAt(at);
    if (char === "\\") at += ESCAPE.exec(css.slice(at, at + 8))?.[0].length ?? 1;
    else if (char === '"' || char === "'") at = endOfQuoted(css, at + 1, char);
    else if (css.startsWith("/*", at)) at = endOfComment(css, at);
    else if (char === "(" && isBareUrl(css, at)) at = endOfQuoted(css, at + 1, ")");
    else {
      if (char === closers.at(-1)) closers.pop();
      else if (CLOSERS[char]) closers.push(CLOSERS[char]);
      at++;
    }
  } while (closers.length > 0 && at < css.length);
  return Math.min(at, css.length);
}

function endOfComment(css: string, start: number): number {
  const end = css.indexOf("*/", start + 2);
  return end < 0 ? css.length : end + 2;
}

function isBareUrl(css: string, parenthesis: number): boolean {
  return /^url\([^"']/i.test(css.slice(Math.max(0, parenthesis - 3), parenthesis + 2));
}

function endOfQuoted(css: string, from: number, closer: string): number {
  let at = from;
  while (at < css.length && css[at] !== closer) at += css[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** The first of `stops` at or after `from` that is outside every token, or the end of the text. */
function findStop(css: string, from: number, stops: string): number {
  let at = from;
  while (at < css.length && !stops.includes(css.charAt(at))) at = endOfToken(css, at);
  return at;
}

/** A browser would drop the rule for a hatch that is left in it. */
const withoutHatches = (text: string): string => text.replace(NESTED_HATCH, (_hatch, literal) => literal ?? ":is(");

interface Scoped {
  text: string;
  deep: boolean;
  /** Whether it can match an element that is not the component's own. */
  reachesOut: boolean;
}

/** Adds `attribute` to the last compound selector that is the component's own, ahead of any pseudo-element. */
function scopeSelector(selector: string, attribute: string, nested: boolean): Scoped {
  let text = "";
  let insertAt: number | undefined;
  let compound: "new" | "own" | "closed" = "new";
  let [deep, reachesOut] = [false, false];
  for (let at = 0; at < selector.length; ) {
    const ahead = selector.slice(at, at + 20);
    const hatch = ESCAPE_HATCH.exec(ahead);
    const opening = (hatch ?? LOGICAL.exec(ahead))?.[0];
    const end = endOfToken(selector, opening ? at + opening.length - 1 : at);
    const token = selector.slice(at, end);
    const inner = opening ? token.slice(opening.length, -1) : "";
    at = end;
    if (hatch) {
      if (hatch[1]?.toLowerCase() === "deep") {
        if (!text.trim() && !deep) text += nested ? "&" : attribute;
        if (!COMBINATOR.test(text.slice(-1))) text += " ";
        deep = reachesOut = true;
      } else if (compound === "new") [compound, reachesOut] = ["closed", true];
      const plain = withoutHatches(inner.trim());
      text += findStop(plain, 0, ",") < plain.length ? `:is(${plain})` : plain;
      continue;
    }
    // Where an option of :is() or :where() reaches out, each is scoped by itself.
    const hasHatch = opening && !deep && compound === "new" && withoutHatches(inner) !== inner;
    const options = hasHatch ? splitSelectors(inner).map((one) => scopeSelector(one, attribute, nested)) : [];
    if (options.some((option) => option.reachesOut)) {
      // Only the element that is styled must be the component's own, and not those around it.
      const isSubject = !selector.slice(findStop(selector, at, " \t\r\n>+~")).trim();
      text += isSubject ? `${opening}${options.map((option) => option.text).join(",")})` : withoutHatches(token);
      [compound, reachesOut] = ["closed", true];
      continue;
    }
    // The argument of :not() or :has() is never scoped.
    text += opening || token.startsWith("(") ? withoutHatches(token) : token;
    if (deep || token.startsWith("/*")) continue;
    if (token.length === 1 && COMBINATOR.test(token)) compound = "new";
    else if (VIEW_TRANSITION.test(ahead)) [compound, insertAt] = ["closed", undefined];
    else if (compound === "closed") continue;
    else if (token === "&" && nested) [compound, insertAt, reachesOut] = ["closed", undefined, false];
    else if (PSEUDO_ELEMENT.test(ahead)) [compound, insertAt, reachesOut] = ["closed", text.length - 1, false];
    else [compound, insertAt, reachesOut] = ["own", text.length, false];
  }
  if (insertAt !== undefined) text = text.slice(0, insertAt) + attribute + text.slice(insertAt);
  return { text, deep, reachesOut };
}

function splitSelectors(list: string): string[] {
  const selectors: string[] = [];
  for (let at = 0; at <= list.length; ) {
    const comma = findStop(list, at, ",");
    selectors.push(list.slice(at, comma));
    at = comma + 1;
  }
  return selectors;
}

function endOfSpace(css: string, from: number): number {
  let at = from;
  while (/\s/.test(css.charAt(at)) || css.startsWith("/*", at)) at = endOfToken(css, at);
  return at;
}

/** Scopes every style rule of `css`. `:deep(x)` reaches into children, and `:global(x)` stays unscoped. */
export function scopeCss(css: string, attributeName: string): string {
  // One entry for each open block. Rules nested in a :deep() rule are past the component's own markup, so get nothing.
  const blocks = [{ attribute: `[${attributeName}]`, nested: false }];
  let output = "";
  for (let at = 0; at < css.length; ) {
    const block = blocks.at(-1) as (typeof blocks)[number];
    const start = endOfSpace(css, at);
    const isCustomProperty = block.nested && css.startsWith("--", start);
    const stop = findStop(css, start, isCustomProperty ? ";}" : ";{}");
    const prelude = css.slice(start, stop);
    let end = stop + 1;
    if (css[stop] !== "{") {
      if (css[stop] === "}" && blocks.length > 1) blocks.pop();
      output += css.slice(at, end);
    } else if (prelude.startsWith("@")) {
      if (GROUP_RULE.test(prelude)) blocks.push(block);
      else end = endOfToken(css, stop);
      output += /^@scope/i.test(prelude) ? withoutHatches(css.slice(at, end)) : css.slice(at, end);
    } else {
      const selectors = splitSelectors(prelude).map((one) => scopeSelector(one, block.attribute, block.nested));
      output += `${css.slice(at, start)}${selectors.map(({ text }) => text).join(",")}{`;
      blocks.push({ attribute: selectors.every(({ deep }) => deep) ? "" : block.attribute, nested: true });
    }
    at = end;
  }
  return output;
}
