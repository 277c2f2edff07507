// Under `escaping: "context"`, reports the places that cannot be escaped. Without it, warns of each place that the
// setting would treat differently. Both come from the compiler's own analysis.
import { escapingProblems, rendersBodies } from "../compiler/analyse/escaping.ts";
import { analyseMarkup } from "../compiler/analyse/markup.ts";
import { isVariable } from "../compiler/analyse/outline.ts";
import { isTag } from "../compiler/parse/known-tags.ts";
import type { Expression, Node, TagNode } from "../compiler/parse/tree.ts";
import { expressionsOf, mapText, nodesIn } from "../compiler/parse/walk.ts";
import { autoescapeTag } from "../compiler/tags/autoescape.ts";
import type { HtmlContext } from "../html/context/context.ts";
import { ContextScanner, isOrdinaryValue, isTextContext } from "../html/context/context.ts";
import { escapeText } from "../html/escape.ts";
import { isByContext } from "../runtime/render/library.ts";
import { callOf, propsOf } from "./calls.ts";
import { type Document, type Documents, namesTemplate, type Report } from "./documents.ts";
import { errors } from "./errors.ts";
import { type PassedAttribute, passedAttributesOf } from "./passed-attributes.ts";
import { isSafeIn, type Printed, printedAs, printedAt } from "./printed.ts";
import { reachOf } from "./reach.ts";

const NOT_HTML = /\.(?:txt|md|css|json|csv)$/i;
/** How many templates deep a block or an include inside code is followed. */
const MOST_LEVELS = 4;

export function checkEscaping(documents: Documents, document: Document, report: Report, warn: Report): void {
  const { nodes = [], source } = document;
  if (isByContext(document.library)) {
    for (const [node, error] of escapingProblems(analyseMarkup(nodes))) report(error, node);
  } else if (document.holder || !NOT_HTML.test(source.file ?? source.name)) {
    for (const [node, warning] of warningsIn(documents, document, nodes)) warn(warning, node);
    for (const passed of passedAttributesOf(document)) checkPassed(documents, document, passed, warn);
  }
}

function warningsIn(
  documents: Documents,
  document: Document,
  nodes: readonly Node[],
  start?: HtmlContext,
  level = 0,
): Map<Node, Error> {
  const markup = analyseMarkup(nodes, start);
  const unescaped = new Set(nodesIn(document.all.filter((node) => isTag(node, autoescapeTag) && !node.data)));
  const warnings = new Map(escapingProblems(markup));
  for (const [node, context] of markup.positions) {
    if (warnings.has(node) || isTextContext(context)) continue;
    const bodies = node.type === "tag" && level < MOST_LEVELS ? bodiesOf(documents, document, node) : undefined;
    const [warning] = bodies
      ? bodies.flatMap(([owner, body]) => [...warningsIn(documents, owner, body, context, level + 1).values()])
      : printedAt(node, document).flatMap((printed) => warningFor(printed, context, unescaped.has(node)) ?? []);
    if (warning) warnings.set(node, warning);
  }
  return warnings;
}

/** The templates that a block or an include may print, where they can be read. */
function bodiesOf(documents: Documents, document: Document, node: TagNode): [Document, readonly Node[]][] | undefined {
  if (isTag(node, "block")) {
    return documents.all.flatMap((owner) =>
      owner.all
        .filter((other) => isTag(other, "block") && other.data === node.data)
        .map((other): [Document, readonly Node[]] => [owner, (other as TagNode).bodies[0] ?? []]),
    );
  }
  const target = rendersBodies(node) && namesTemplate(node) ? documents.target(document, node) : undefined;
  return target && !(target instanceof Error) ? [[target.document, target.nodes ?? []]] : undefined;
}

function warningFor(printed: Printed, context: HtmlContext, isUnescaped = false): Error | undefined {
  const { state, attribute, inner } = context;
  const isRaw = printed.isSafe || isUnescaped;
  if (state === "equals" || state === "unquoted") {
    if (!/^(?:constant|number|word|urlencode|url|constant url)$/.test(printed.kind))
      return errors.unquoted_attribute(attribute);
  } else if (state !== "raw" && inner && isRaw && printed.kind === "data") return errors.unsafe_in_markup(attribute);
  if (isOrdinaryValue(context) || isSafeIn(printed, context, isRaw)) return undefined;
  if (!inner) return errors.unsafe_in_name();
  switch (inner.language) {
    case "js":
      return state === "raw" ? errors.unsafe_in_script() : errors.unsafe_in_attribute(attribute, true);
    case "url":
    case "script-url":
      return errors.unsafe_in_url(attribute, inner.part === "query");
    case "css":
      return errors.unsafe_in_style();
    case "srcdoc":
      return errors.unsafe_in_markup(attribute);
    default:
      return errors.unsafe_in_attribute(attribute, false);
  }
}

/** Warns of a value that reaches an attribute such as `onclick` or `href` through a component or `html_attrs`. */
function checkPassed(documents: Documents, document: Document, passed: PassedAttribute, warn: Report): void {
  const { attribute, value } = passed;
  const start = ContextScanner.inAttribute("", attribute).context('"');
  if (isOrdinaryValue(start)) return;
  // In `@click="pick({{ id }})"` the value enters the code here, whatever the component then does with it. A name such
  // as `onSave` is more often a prop than a handler, so it counts only if the component prints it.
  const isBuiltAtCall = value.type === "interpolation" && !/^on[A-Z]/.test(attribute) && isArgument(passed);
  if (!isBuiltAtCall && !mayPrint(documents, document, passed)) return;
  if (value.type === "interpolation") {
    const nodes = mapText(value.nodes, escapeText);
    for (const [node, warning] of warningsIn(documents, document, nodes, start)) warn(warning, node);
    return;
  }
  // A dict or a list prints as JSON, except in a style.
  if ((value.type === "dict" || value.type === "list") && attribute !== "style") return;
  const parts: Expression[] = value.type === "dict" ? value.entries.map((entry) => entry.value) : [value];
  const printed = parts.flatMap((part) => printedAs(part, document));
  const [warning] = printed.flatMap((one) => warningFor({ ...one, isSafe: false }, start) ?? []);
  if (warning) warn(warning, value);
}

/** Whether it is the argument itself, and not an entry of a dict in one. */
const isArgument = ({ key, attribute }: PassedAttribute): boolean => key === attribute;

/** Whether the value may print as an attribute. One that a component declares is checked where that prints it. */
function mayPrint(documents: Documents, document: Document, passed: PassedAttribute): boolean {
  const { node, key } = passed;
  if (key === undefined || /^(?:attrs|defaults)(?::|$)/.test(key)) return true;
  if (!isArgument(passed)) return false;
  const call = isTag(node, "component") ? callOf(documents, document, node) : undefined;
  if (!call || "error" in call || !call.template) return call === undefined;
  const props = propsOf(call.template);
  const schema = call.definition?.componentClass.Kwargs as { shape?: object } | undefined;
  if (props.some(({ name }) => name === key) || key in (schema?.shape ?? {})) return false;
  const nodes = [...reachOf(documents, call.template).nodes.keys()];
  return nodes.flatMap(expressionsOf).some((expression) => isVariable(expression, "attrs"));
}
