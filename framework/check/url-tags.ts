// Checks the uses of `{% url %}`, and the setting `urls`.
import type { TagArguments } from "../compiler/parse/tag-reader.ts";
import { literalText, type Node } from "../compiler/parse/tree.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { ComponentError } from "../errors/error.ts";
import { addressOf, meaningOf } from "../http/addresses.ts";
import { missingUrlName, optionsOf, urlTag } from "../http/url-tag.ts";
import { problemWithParams } from "./component-urls.ts";
import type { Document, Report } from "./documents.ts";
import { staticValue } from "./values.ts";

/** The errors of a route that is itself wrong. They are reported at the View or the setting, and not at each link. */
const BROKEN_ROUTE = /^(?:invalid_view|invalid_named_url|view_path_conflict)/;

function argumentsOf(node: Node): TagArguments | undefined {
  return node.type === "tag" && node.syntax.definition === urlTag ? (node.data as TagArguments) : undefined;
}

/** The component that a `{% url %}` names, if it is one. */
export function linkedBy(node: Node, { library }: Document): ComponentDefinition[] {
  const name = literalText(argumentsOf(node)?.args[0]?.value);
  const meaning = name === undefined ? undefined : meaningOf(library, name);
  return typeof meaning === "object" ? [meaning] : [];
}

export function checkUrlTag(node: Node, { library }: Document, report: Report): void {
  const written = argumentsOf(node);
  if (!written) return;
  const [first, ...values] = written.args.filter(({ kind }) => kind === "positional").map(({ value }) => value);
  const hasSpread = written.args.some(({ kind }) => kind === "spread");
  if (!first && !hasSpread) report(missingUrlName(), node);
  const name = literalText(first);
  // With `as`, a template may ask whether there is such a URL.
  if (name === undefined || (written.target !== undefined && meaningOf(library, name) === undefined)) return;
  const kwargs = written.args.flatMap(({ key, value }) => (key === undefined ? [] : [[key, staticValue(value)]]));
  try {
    const address = addressOf(library, name);
    if (hasSpread) return;
    // "query:page" is an entry of the query.
    const named = Object.fromEntries(kwargs.filter(([key]) => !String(key).startsWith("query:")));
    const { params } = optionsOf(address, values.map(staticValue), named);
    const problem = problemWithParams(address.name, address.pattern, params);
    if (problem) report(problem, node);
  } catch (error) {
    const code = error instanceof ComponentError ? error.code : "";
    if (!BROKEN_ROUTE.test(code)) report(error, (code === "unknown_url" && first) || node);
  }
}

export function problemsOfUrls({ library, settings }: RegistryState): unknown[] {
  return Object.keys(settings.urls).flatMap((name) => {
    try {
      addressOf(library, name);
      return [];
    } catch (error) {
      return [error];
    }
  });
}
