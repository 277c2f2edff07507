import type { Generator } from "../../template/compile/generator.ts";
import { quote } from "../../template/compile/quote.ts";
import { errors as templateErrors } from "../../template/errors.ts";
import { isName } from "../../template/parse/cursor.ts";
import { type Argument, isBlank, literalText, type TagNode, type TagSyntax } from "../../template/parse/tree.ts";
import type { Body } from "../../template/runtime/bodies.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import type { Dict } from "../../template/runtime/values.ts";
import { errors } from "../errors.ts";
import { bodyFill, type Fill } from "../slots/fills.ts";
import { Slot } from "../slots/slot.ts";
import { generateNamed, splitName, takeName } from "./arguments.ts";

const KEYS = ["name", "data", "fallback", "body"];
const USAGE = '{% fill "name" data="variable" fallback="variable" %}...{% endfill %}';

export const fillTag: TagSyntax<readonly Argument[]> = {
  name: "fill",
  usage: USAGE,
  parse(tag) {
    const { args, isSelfClosing, target } = tag.arguments();
    const { name, rest } = splitName(args);
    const stray = rest.find(
      ({ kind, key }) => kind === "positional" || (key !== undefined && !KEYS.slice(1).includes(key)),
    );
    if (stray || target !== undefined)
      tag.fail(`does not take ${stray?.key ? `"${stray.key}"` : "this argument"}`, stray);
    if (!name && !rest.some(({ kind }) => kind === "spread")) tag.fail("needs a name");
    if (!isSelfClosing) tag.body("endfill");
    if (rest.some(({ key }) => key === "body") && !(tag.bodies[0] ?? []).every(isBlank))
      tag.fail("has both body= and content", tag.opening);
    return args;
  },
  generate(node, code) {
    const body = code.body(node.bodies[0]);
    code.waiting(node, (wait) => {
      const { written, args, kwargs } = generateNamed(code, wait, node.data);
      code.line(`${code.call(gatherFill, written, args, kwargs, body, "template.weight, f, s, o")};`);
    });
  },
};

/** The name and the variables of a fill whose arguments are all plain strings. */
export function staticFill(
  node: TagNode<readonly Argument[]>,
): { name: string; dataName: string; fallbackName: string } | undefined {
  const texts = new Map(
    node.data.map(({ kind, key, value }) => [key ?? (kind === "spread" ? "" : "name"), literalText(value)]),
  );
  const [name, dataName = "", fallbackName = ""] = KEYS.map((key) => texts.get(key));
  const variables = ["data", "fallback"].filter((key) => texts.has(key)).map((key) => texts.get(key) ?? "");
  const isStatic =
    name &&
    !texts.has("") &&
    !texts.has("body") &&
    variables.every(isName) &&
    new Set(variables).size === variables.length;
  return isStatic ? { name, dataName, fallbackName } : undefined;
}

/** Code that makes such a fill. */
export function generateStaticFill(
  code: Generator,
  node: TagNode,
  name: string,
  dataName = "",
  fallbackName = "",
): string {
  return code.call(
    bodyFill,
    quote(name),
    code.body(node.bodies[0]),
    "template.weight",
    quote(dataName),
    quote(fallbackName),
  );
}

function gatherFill(
  written: unknown,
  args: unknown[],
  kwargs: Dict,
  body: Body,
  weight: number,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  const gathered = output.capture.gathered as Fill[] | null;
  if (!gathered) throw errors.fill_outside_component();
  const name = takeName("fill", written, { args, kwargs });
  const stray = Object.keys(kwargs).find((key) => !KEYS.includes(key));
  if (stray !== undefined) throw templateErrors.tag_usage("fill", `does not take "${stray}"`, USAGE);
  if (gathered.some((fill) => fill.name === name)) throw errors.filled_twice(name);
  const [dataName, fallbackName] = [variableIn(kwargs, "data"), variableIn(kwargs, "fallback")];
  if (dataName !== "" && dataName === fallbackName) {
    throw templateErrors.tag_usage("fill", `names "${dataName}" for both the data and the fallback`, USAGE);
  }
  const contents = kwargs.body;
  const fill =
    contents === undefined || contents === null
      ? bodyFill(name, body, weight, dataName, fallbackName)
      : Slot.fillOf(name, contents);
  gathered.push({ ...fill, frame, scope });
}

function variableIn(kwargs: Dict, key: string): string {
  const name = kwargs[key];
  if (name === undefined || name === null) return "";
  if (typeof name === "string" && isName(name)) return name;
  throw templateErrors.tag_usage("fill", `needs a variable's name in ${key}=, not "${String(name)}"`, USAGE);
}
