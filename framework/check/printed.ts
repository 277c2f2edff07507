// What a template shows about a value that it prints, and where HTML escaping is enough for such a value.
import { choicesOf, encodingOf, isAuthored, printedBy } from "../compiler/analyse/escaping.ts";
import { isTag } from "../compiler/parse/known-tags.ts";
import type { Expression, Node, TagNode } from "../compiler/parse/tree.ts";
import type { HtmlContext } from "../html/context/context.ts";
import { isCode } from "../html/context/script.ts";
import { urlCallOf } from "./component-urls.ts";
import type { Document } from "./documents.ts";
import { holdsUnknown, staticValue } from "./values.ts";

export interface Printed {
  /** A "word" has only letters, digits, dots and dashes. A "url" is one of the app's own, and "data" is anything. */
  readonly kind:
    | "constant"
    | "number"
    | "word"
    | "json"
    | "escapejs"
    | "urlencode"
    | "constant url"
    | "url"
    | "attributes"
    | "data";
  /** Whether it ends in the `safe` filter. */
  readonly isSafe?: boolean;
}

const FILTERS = new Map<string, Printed["kind"]>([
  ["length", "number"],
  ["wordcount", "number"],
  ["divisibleby", "number"],
  ["floatformat", "word"],
  ["slugify", "word"],
  ["trusted", "constant"],
]);
const URL_TAGS = ["url", "static", "querystring"];

/** Each thing that the node may print. */
export function printedAt(node: Node, document: Document): Printed[] {
  if (node.type === "tag" && (node.syntax.flow || (node.binds.length > 0 && node.syntax.name !== "cycle"))) return [];
  const choices = printedBy(node);
  return choices ? choices.flatMap((choice) => printedAs(choice, document)) : [outputOf(node as TagNode, document)];
}

function outputOf(node: TagNode, { library }: Document): Printed {
  const { name } = node.syntax;
  if (isTag(node, "html_attrs")) return { kind: "attributes" };
  if (library.ownTags.has(name)) return { kind: "data" };
  if (name === "widthratio") return { kind: "word" };
  if (!URL_TAGS.includes(name)) return { kind: "data" };
  const isConstant = name !== "querystring" && !node.expressions.map(staticValue).some(holdsUnknown);
  return { kind: isConstant ? "constant url" : "url" };
}

/** Each thing that the expression may give. */
export function printedAs(expression: Expression, document: Document, followsNames = true): Printed[] {
  return choicesOf(expression).flatMap((value): Printed[] => {
    const setters = value.type === "variable" && followsNames ? settersOf(value.name, document) : [];
    if (setters.length > 0) return setters;
    const isSafe = value.type === "filter" && value.name === "safe";
    return [{ kind: kindOf(isSafe ? value.input : value, document), isSafe }];
  });
}

/** What `{% url ... as name %}` and `{% var name=... %}` give that name. */
function settersOf(name: string, document: Document): Printed[] {
  return document.all.flatMap((node): Printed[] => {
    if (node.type !== "tag" || !node.binds.includes(name)) return [];
    if (node.syntax.name !== "var" && node.syntax.name !== "with") return [outputOf(node, document)];
    const value = node.expressions.length === node.binds.length && node.expressions[node.binds.indexOf(name)];
    return value ? printedAs(value, document, false) : [{ kind: "data" }];
  });
}

function kindOf(value: Expression, document: Document): Printed["kind"] {
  if (value.type === "literal" || isAuthored(value)) return "constant";
  switch (value.type) {
    case "not":
    case "negate":
    case "comparison":
      return "number";
    case "arithmetic":
      return [value.left, value.right].every((side) => /^(?:constant|number)$/.test(kindOf(side, document)))
        ? "number"
        : "data";
    case "variable":
      return /attrs$/i.test(value.name) ? "attributes" : "data";
    case "member":
      if (value.owner.type === "variable" && value.owner.name === "block") return "constant";
      return isOfLoop(value.owner) ? "number" : /attrs$/i.test(value.key) ? "attributes" : "data";
    case "filter":
      return encodingOf(value) ?? FILTERS.get(value.name) ?? "data";
    case "call": {
      const call = urlCallOf(value, document);
      return !call ? "data" : call.options && !holdsUnknown(call.options) ? "constant url" : "url";
    }
    default:
      return "data";
  }
}

const isOfLoop = (owner: Expression): boolean =>
  owner.type === "member" ? isOfLoop(owner.owner) : owner.type === "variable" && owner.name === "forloop";

/** Whether HTML escaping is enough for such a value in that place. `isRaw` says that it does not even get that. */
export function isSafeIn({ kind }: Printed, { state, inner }: HtmlContext, isRaw: boolean): boolean {
  if (kind === "constant" || kind === "number") return true;
  if (!inner) return kind === "attributes";
  const { language, part } = inner;
  const isPlain = kind === "word" || kind === "urlencode" || kind === "constant url";
  switch (language) {
    case "text":
    case "markup":
      return true;
    case "js":
      // A script does not undo HTML escaping, so there JSON must go without it.
      if (isCode(part)) return kind === "json" && (state !== "raw" || isRaw);
      // A URL's encoding leaves the apostrophe alone.
      return isPlain || (kind === "escapejs" && (part === '"' || part === "'"));
    case "url":
    case "hx":
      return isPlain || part === "path" || (kind === "url" && part !== "query");
    case "script-url":
      return part === "path" || (part === "query" ? isPlain : part !== "host" && /^word$|url$/.test(kind));
    case "srcdoc":
      return isPlain || isRaw;
    default:
      return isPlain;
  }
}
