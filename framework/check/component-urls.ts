// Checks the calls of `get_component_url`.

import { type Expression, literalText, type Node } from "../compiler/parse/tree.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { errors as componentErrors } from "../errors/component.ts";
import { errors as httpErrors } from "../errors/http.ts";
import type { Span } from "../errors/source.ts";
import type { PathPattern } from "../http/path-pattern.ts";
import { URL_OPTIONS } from "../http/url.ts";
import { type ViewRoute, viewRouteOf } from "../http/view-route.ts";
import { Contextual } from "../runtime/render/variables.ts";
import { type Dict, isDict } from "../runtime/values/values.ts";
import type { Document, Report } from "./documents.ts";
import type { Owners } from "./owners.ts";
import { holdsUnknown, staticValue, UNKNOWN } from "./values.ts";

export interface UrlCall {
  /** Undefined for the current component, null when only a render can tell. */
  readonly name: (Span & { readonly text: string }) | null | undefined;
  /** Undefined when only a render can tell. */
  readonly options: Dict | undefined;
}

/** What a call of `get_component_url` asks for. Undefined for any other expression. */
export function urlCallOf(expression: Expression, { library }: Document): UrlCall | undefined {
  if (expression.type !== "call" || expression.callee.type !== "variable") return undefined;
  const { callee, args } = expression;
  if (callee.name !== "get_component_url" || !(library.globals.get(callee.name) instanceof Contextual))
    return undefined;
  const positional = args.filter(({ kind }) => kind === "positional").map(({ value }) => value);
  const first = positional[0]?.type === "dict" ? undefined : positional.shift();
  const text = literalText(first);
  const hasSpread = args.some(({ kind }) => kind === "spread");
  const name =
    first && text !== undefined ? { text, start: first.start, end: first.end } : first || hasSpread ? null : undefined;
  const keywords = args.flatMap(({ key, value }) => (key === undefined ? [] : [[key, staticValue(value)] as const]));
  const options = positional[0] ? staticValue(positional[0]) : Object.fromEntries(keywords);
  return { name, options: !hasSpread && isDict(options) ? options : undefined };
}

/** The components whose URL the call may give. Without a name, those are the ones whose template it is in. */
export function targetsOf(
  { name }: UrlCall,
  node: Node,
  document: Document,
  owners: Owners,
): readonly ComponentDefinition[] {
  if (name === undefined) return owners.get(node) ?? [];
  const named = name && document.library.named(name.text);
  return named ? [named] : [];
}

/** An error if it has no public View. Undefined for a View that is broken, which is reported once, with its component. */
export function routeOf(definition: ComponentDefinition): ViewRoute | Error | undefined {
  try {
    return viewRouteOf(definition);
  } catch {
    return undefined;
  }
}

export function checkUrl(expression: Expression, node: Node, document: Document, owners: Owners, report: Report): void {
  const call = urlCallOf(expression, document);
  if (!call) return;
  const { name, options } = call;
  const targets = targetsOf(call, node, document, owners);
  if (name && targets.length === 0)
    report(componentErrors.unknown_component(name.text, document.library.componentNames()), name);
  const stray = Object.keys(options ?? {}).find((key) => !URL_OPTIONS.includes(key));
  if (stray !== undefined) {
    report(httpErrors.unknown_url_option(stray, URL_OPTIONS), expression);
    return;
  }
  // A template that several components share may use its URL only for those that have one.
  const problems = targets.map((target) => problemOf(target, options ? (options.params ?? {}) : UNKNOWN));
  if (problems[0] && problems.every(Boolean)) report(problems[0], expression);
}

function problemOf(definition: ComponentDefinition, params: unknown): unknown {
  const route = routeOf(definition);
  if (!route || route instanceof Error) return route;
  if (params === UNKNOWN) return undefined;
  if (!isDict(params)) return httpErrors.invalid_url_option("params", params);
  return problemWithParams(definition.name, route.pattern, params);
}

/** The error for parameters that do not fit a path, if any. `owner` names the path in its message. */
export function problemWithParams(owner: string, pattern: PathPattern, params: Dict): unknown {
  const [given, known] = [Object.keys(params), pattern.params.map(({ name }) => name)];
  const missing = pattern.params.find(({ name, optional }) => !optional && !given.includes(name));
  if (missing) return httpErrors.missing_path_param(owner, missing.name, pattern.path, given);
  const stray = given.find((name) => !known.includes(name));
  if (stray !== undefined) return httpErrors.unknown_path_param(owner, stray, pattern.path, known);
  try {
    if (!holdsUnknown(params)) pattern.fill(params);
    return undefined;
  } catch (error) {
    return error;
  }
}
