// Checks a call's kwargs and positional arguments against the schemas and props of its component.
import type { Argument } from "../compiler/parse/tree.ts";
import { keysOfSchema } from "../component/lifecycle/inputs.ts";
import { dashSpellings } from "../runtime/component/arguments.ts";
import { aggregate, splitKey } from "../runtime/values/arguments.ts";
import { type Dict, setOwn } from "../runtime/values/values.ts";
import { type Call, propsOf } from "./calls.ts";
import type { Report } from "./documents.ts";
import { errors } from "./errors.ts";
import { certainIssues, type Issue, staticValue, UNKNOWN } from "./values.ts";

export async function checkInputs(call: Call, report: Report): Promise<void> {
  const { Kwargs, Args, Defaults } = call.definition?.componentClass ?? {};
  const args = asDeclared(call, call.args.flatMap(withoutLiteralSpread));
  const lastSpread = args.findLastIndex(({ kind }) => kind === "spread");
  const hasSpread = lastSpread >= 0;
  // A later spread may replace a value.
  const kwargs = aggregate(
    args.flatMap(({ key, value }, at) =>
      key === undefined ? [] : [[key, at < lastSpread ? UNKNOWN : staticValue(value)]],
    ),
  );
  for (const { key = "" } of hasSpread ? args : []) {
    const [prefix] = splitKey(key) ?? [];
    if (prefix !== undefined) setOwn(kwargs, prefix, UNKNOWN);
  }
  for (const key of Object.keys(Defaults ?? {})) {
    if (!Object.hasOwn(kwargs, key) || kwargs[key] === null) setOwn(kwargs, key, UNKNOWN);
  }

  for (const issue of await certainIssues(Kwargs, kwargs, hasSpread)) reportKwarg(issue, call, args, kwargs, report);
  if (hasSpread) return;
  const positional = args.filter(({ kind }) => kind === "positional");
  const values = positional.map(({ value }) => staticValue(value));
  for (const { message, path } of await certainIssues(Args, values))
    report(errors.invalid_args(call.name, message), positional[Number(path[0])] ?? call.node);

  // A schema runs first, and may supply a prop.
  const supplied = Kwargs ? keysOfSchema(Kwargs) : [];
  for (const name of supplied && !isTransformed(Kwargs) ? requiredProps(call) : []) {
    if (!Object.hasOwn(kwargs, name) && !supplied?.includes(name))
      report(errors.missing_kwarg(call.name, name, Object.keys(kwargs)), call.node);
  }
}

/** The kwargs that a component's schema, props and defaults name. */
export function declaredKwargs({ definition, template }: Pick<Call, "definition" | "template">): string[] {
  const { Kwargs, Defaults } = definition?.componentClass ?? {};
  const props = propsOf(template).map(({ name }) => name);
  return [...(keysOfSchema(Kwargs) ?? []), ...props, ...Object.keys(Defaults ?? {})];
}

/** The arguments, with a name such as `icon-name` spelt as the component declares it. */
function asDeclared(call: Call, args: readonly Argument[]): Argument[] {
  const spellings = dashSpellings(new Set(declaredKwargs(call)));
  return args.map((argument) => {
    const key = spellings.get(argument.key ?? "");
    return key === undefined || args.some((other) => other.key === key)
      ? argument
      : { ...argument, kind: "keyword", key };
  });
}

/** Whether the schema has a `transform`, which may add any key. */
const isTransformed = (schema: unknown): boolean => Object(schema).def?.type === "pipe";

/** `...{"a": 1}` is as good as `a=1`. */
function withoutLiteralSpread(argument: Argument): Argument[] {
  const { kind, value } = argument;
  if (kind !== "spread" || value.type !== "dict" || staticValue(value) === UNKNOWN) return [argument];
  return value.entries.map(({ key, value: inner }) => ({
    kind: "keyword",
    key: String(key && staticValue(key)),
    value: inner,
    start: key?.start ?? inner.start,
    end: inner.end,
  }));
}

function requiredProps({ template }: Call): string[] {
  return propsOf(template)
    .filter(({ initial }) => !initial)
    .map(({ name }) => name);
}

function reportKwarg(issue: Issue, call: Call, args: readonly Argument[], kwargs: Dict, report: Report): void {
  const known = keysOfSchema(call.definition?.componentClass.Kwargs) ?? [];
  const path = issue.path.map(String);
  const written = (name: string, inner?: string): Argument | undefined =>
    args.findLast(({ key }) => key === name || key === `${name}:${inner}`) ??
    args.find(({ key }) => key?.startsWith(`${name}:`));
  const [name, inner] = path;
  if (name === undefined) {
    if (issue.code !== "unrecognized_keys") return;
    for (const key of issue.keys) report(errors.unknown_kwarg(call.name, key, known), written(key) ?? call.node);
  } else if (!Object.hasOwn(kwargs, name)) {
    const others = Object.keys(kwargs).filter((key) => !known.includes(key));
    report(errors.missing_kwarg(call.name, name, others), call.node);
  } else {
    const isNumberAsText = Object(issue).expected === "number" && /^-?\d/.test(String(issue.input)) && !inner;
    const error = errors.invalid_literal(call.name, path.join("."), issue.message, isNumberAsText);
    report(error, written(name, inner) ?? call.node);
  }
}
