// Checks that the View behind an hx-post, or its like, has that method.

import { analyseMarkup } from "../compiler/analyse/markup.ts";
import { isTag } from "../compiler/parse/known-tags.ts";
import type { Expression, Node } from "../compiler/parse/tree.ts";
import { nodesIn } from "../compiler/parse/walk.ts";
import { forTag } from "../compiler/tags/for.ts";
import { varTag } from "../compiler/tags/var.ts";
import { withTag } from "../compiler/tags/with.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Span } from "../errors/source.ts";
import { routeTableOf } from "../http/route-table.ts";
import { mainMethodsOf, VIEWS_PATH } from "../http/view-route.ts";
import { routeOf, targetsOf, urlCallOf } from "./component-urls.ts";
import type { Document, Report } from "./documents.ts";
import { errors } from "./errors.ts";
import type { Owners } from "./owners.ts";
import { passedAttributesOf } from "./passed-attributes.ts";
import { linkedBy } from "./url-tags.ts";

const VERB = /^(?:data-)?hx-(get|post|put|patch|delete)$/i;
const WRITTEN_URL = /(?<=\s)((?:data-)?hx-\w+)\s*=\s*(["'])([^"'?#]*)(?:[?#]|\2)/dgi;
/** What may follow a URL and leave its path as it is. */
const AFTER_PATH = /^(?:["'?#\s>]|\{%\s*(?:else|elif|endif)\b|$)/;
/** The start of the value, or of a branch that starts there. */
const BEFORE_URL = /hx-\w+\s*=\s*["']?(?:\{%\s*if\b[^%]*%\}(?:[^>]*\{%\s*el(?:se|if)\b[^%]*%\})?)?$/i;

export function checkMethods(document: Document, owners: Owners, report: Report): void {
  const { text } = document.source;

  function checkTargets(attribute: string, targets: readonly ComponentDefinition[], span: Span): void {
    const method = VERB.exec(attribute)?.[1]?.toLowerCase();
    const routes = targets.map(routeOf).flatMap((route) => (route instanceof Error ? [] : (route ?? [])));
    const [route] = routes;
    if (!method || !route || routes.some(({ methods }) => methods.includes(method.toUpperCase()))) return;
    const methods = mainMethodsOf(route);
    report(errors.method_not_allowed(attribute, route.definition.name, method, methods), span);
  }

  function checkValue(attribute: string, value: Expression, node: Node, span: Span): void {
    if (!VERB.test(attribute)) return;
    const [only, ...others] = value.type === "interpolation" ? value.nodes : [];
    if (only && others.length === 0) checkTargets(attribute, linkedBy(only, document), span);
    for (const url of urlsIn(value, node, document)) {
      const call = urlCallOf(url, document);
      if (call) checkTargets(attribute, targetsOf(call, node, document, owners), span);
      else if (url.type === "literal") checkTargets(attribute, viewsAt(String(url.value), document), span);
    }
  }

  for (const [node, { state, attribute }] of analyseMarkup(document.nodes ?? []).positions) {
    if (!VERB.test(attribute)) continue;
    const isWhole =
      BEFORE_URL.test(text.slice(Math.max(0, node.start - 500), node.start)) && AFTER_PATH.test(text.slice(node.end));
    if (!isWhole || !['"', "'", "equals"].includes(state)) continue;
    if (node.type === "print") checkValue(attribute, node.value, node, node);
    else checkTargets(attribute, linkedBy(node, document), node);
  }
  for (const { node, attribute, value } of passedAttributesOf(document)) checkValue(attribute, value, node, value);
  for (const node of document.all) {
    if (node.type !== "text") continue;
    for (const { 1: attribute = "", 3: url = "", index, indices } of node.text.matchAll(WRITTEN_URL)) {
      const [start, end] = indices?.[3] ?? [0, 0];
      if (isInStartTag(text.slice(0, node.start + index)))
        checkTargets(attribute, viewsAt(url, document), { start: node.start + start, end: node.start + end });
    }
  }
}

/** The expressions that the URL may come from. */
function urlsIn(value: Expression, node: Node, document: Document): Expression[] {
  if (value.type === "conditional") return [value.yes, value.no].flatMap((branch) => urlsIn(branch, node, document));
  if (value.type === "variable") return boundTo(value.name, node, document);
  if (value.type !== "interpolation") return [value];
  const [first, second] = value.nodes;
  return first?.type === "print" && second?.type === "text" && /^[?#]/.test(second.text) ? [first.value] : [];
}

/** The value of a variable that the document sets just once, before or around `use`. */
function boundTo(name: string, use: Node, { all }: Document): Expression[] {
  const bindings = all.flatMap((node) => {
    if (isTag(node, forTag) && node.data.names.includes(name)) return [{ isInScope: false, value: node.data.items }];
    if (!isTag(node, varTag) && !isTag(node, withTag)) return [];
    const value = node.data.find(([bound]) => bound === name)?.[1];
    if (!value) return [];
    return { value, isInScope: node.syntax === varTag ? node.start < use.start : nodesIn([node]).includes(use) };
  });
  return bindings.length === 1 && bindings[0]?.isInScope ? [bindings[0].value] : [];
}

function isInStartTag(before: string): boolean {
  return before.lastIndexOf("<") > before.lastIndexOf(">") && before.lastIndexOf("<!--") <= before.lastIndexOf("-->");
}

/** The component whose View answers at a URL that is written out. */
function viewsAt(url: string, { library: { state } }: Document): ComponentDefinition[] {
  const prefix = state.settings.basePath + VIEWS_PATH;
  if (!url.startsWith(`${prefix}/`)) return [];
  try {
    const match = routeTableOf(state).match(url.slice(prefix.length).replace(/[?#].*/s, ""));
    return match ? [match.endpoint.definition] : [];
  } catch {
    // A broken View is reported with its component.
    return [];
  }
}
