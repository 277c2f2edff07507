// Warns of values in places where HTML escaping does not make them safe.
import type { Expression } from "../compiler/parse/tree.ts";
import { nodesIn } from "../compiler/parse/walk.ts";
import { autoescapeTag } from "../compiler/tags/autoescape.ts";
import type { Document, Report } from "./documents.ts";
import { errors } from "./errors.ts";
import { type PlacedPrint, passedAttributesOf, printsOf } from "./markup.ts";
import { urlCallOf } from "./urls.ts";
import { holdsUnknown } from "./values.ts";

const NOT_HTML = /\.(?:txt|md|css|json|csv)$/i;
const ALPINE = "data|init|show|bind|on|text|html|model|modelable|for|effect|if|id|intersect|resize|trap|anchor|sort";
const RUNS_AS_SCRIPT = new RegExp(
  `^(?:on(?!(?:ce|ly|line)$)[a-z]{3,}$|[@:]|(?:data-)?hx-(?:on(?:$|[:-])|vars$)|(?:data-)?x-(?:${ALPINE})(?:$|[:.]))`,
);
/** The start of a value that is script: `href="javascript:`, `hx-vals="js:`. */
const SCRIPT_VALUE = /=\s*(?:"\s*(?:js|javascript):[^"]*|'\s*(?:js|javascript):[^']*)$/i;
/** A script element of these types holds markup. */
const MARKUP_TYPE = /\btype\s*=\s*["']?text\/(?:html|plain|[\w-]*template)/i;
/** These give one word of letters, digits and dashes, or a number. */
const WORD_FILTERS = ["length", "wordcount", "floatformat", "slugify", "divisibleby"];

export function checkEscaping(document: Document, warn: Report): void {
  if (NOT_HTML.test(document.source.file ?? document.source.name) && !document.holder) return;
  const unescaped = new Set(
    nodesIn(document.all.filter((node) => node.type === "tag" && node.syntax === autoescapeTag && !node.data)),
  );
  for (const print of printsOf(document)) {
    const warning = warningFor(print, document, unescaped.has(print.node));
    if (warning) warn(warning, print.node);
  }
  for (const { attribute, value } of passedAttributesOf(document)) {
    if (value.type !== "interpolation" || !RUNS_AS_SCRIPT.test(attribute)) continue;
    for (const node of nodesIn(value.nodes)) {
      if (node.type === "print" && !fitsScript(node.value, document, ["json", "escapejs"]))
        warn(errors.unsafe_in_attribute(attribute), node);
    }
  }
}

function warningFor(print: PlacedPrint, document: Document, isUnescaped: boolean): Error | undefined {
  const { node, state, tag, attribute } = print;
  const { value } = node;
  const before = (): string => document.source.text.slice(0, node.start);
  if (state === "equals" || state === "unquoted") {
    const isEncoded = value.type === "filter" && value.name === "urlencode";
    const isWord = isEncoded || urlCallOf(value, document) || fitsScript(value, document, []);
    return isWord ? undefined : errors.unquoted_attribute(attribute);
  }
  if (state === "raw" && tag === "script") {
    if (
      MARKUP_TYPE.test(
        before()
          .match(/<script\b[^>]*/gi)
          ?.at(-1) ?? "",
      )
    )
      return undefined;
    // A script does not undo HTML escaping, so there JSON must go without it.
    const isSafe = value.type === "filter" && value.name === "safe";
    const filters = isSafe || isUnescaped ? ["json", "escapejs"] : ["escapejs"];
    return fitsScript(isSafe ? value.input : value, document, filters) ? undefined : errors.unsafe_in_script();
  }
  if (state !== '"' && state !== "'") return undefined;
  const isScript = RUNS_AS_SCRIPT.test(attribute.toLowerCase()) || SCRIPT_VALUE.test(before().slice(-500));
  return isScript && !fitsScript(value, document, ["json", "escapejs"])
    ? errors.unsafe_in_attribute(attribute)
    : undefined;
}

/** Whether the value is beyond a visitor's choosing, cannot hold code, or ends in one of `filters`. */
function fitsScript(value: Expression, document: Document, filters: readonly string[]): boolean {
  const fits = (inner: Expression): boolean => fitsScript(inner, document, filters);
  switch (value.type) {
    case "literal":
    case "not":
    case "negate":
    case "comparison":
      return true;
    case "conditional":
      return fits(value.yes) && fits(value.no);
    case "arithmetic":
      return fits(value.left) && fits(value.right);
    case "member":
      return value.owner.type === "variable" && ["forloop", "block"].includes(value.owner.name);
    case "filter":
      if (value.name === "yesno" || value.name === "pluralize") return !value.argument || fits(value.argument);
      return filters.includes(value.name) || WORD_FILTERS.includes(value.name);
    case "call": {
      // A URL's encoding leaves the apostrophe alone.
      const options = urlCallOf(value, document)?.options;
      return options !== undefined && !holdsUnknown(options);
    }
    default:
      return false;
  }
}
