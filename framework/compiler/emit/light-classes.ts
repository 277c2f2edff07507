// The steps of a class, written into the light code of its caller. Each call then has its own copy of the calls to the
// schema and the hooks, which V8 can inline. Whatever is unusual is handed over to the general path.

import type { StepName } from "../../runtime/component/definition.ts";
import { LightNode } from "../../runtime/component/light-node.ts";
import { passesAttrs } from "../../runtime/component/variables.ts";
import type { Callee, InlinedCall } from "../link/links.ts";
import type { TagNode } from "../parse/tree.ts";
import type { LeaveIf } from "./draft.ts";
import type { Emitter } from "./emitter.ts";
import { changedData } from "./expectations.ts";
import { emitApart, type Level, spotOf } from "./level.ts";
import { quote } from "./quote.ts";

/** Code for a call's `LinkedCall`, kwargs and fills, and the level whose chain an error in a step shows. */
interface Parts {
  readonly call: string;
  readonly kwargs: string;
  readonly fills: string;
  readonly inside: Level;
}

/** Code for what the steps have made. There is no `node` where the hooks read only their kwargs. */
export interface Made {
  readonly node: string | undefined;
  readonly given: string;
  readonly kwargs: string;
  readonly data: string;
  readonly jsData: string | undefined;
}

const isHook = (name: StepName): boolean => name !== "Defaults" && name !== "Kwargs";

const quickOf = ({ module }: Emitter, call: string, member: string): string =>
  module.constant(`${call}.lifecycle?.quick.${member}`, member.replace(/.*\./, ""));

/** Code for the signs that a class's hooks are no longer those which were found to read only their kwargs. */
export function changedHooks(code: Emitter, { steps = [], hints }: Callee, call: string): string[] {
  if (!hints.readsOnlyKwargs) return [];
  const prototype = quickOf(code, call, "hooks?.prototype");
  const changes = steps
    .filter(isHook)
    .map((name) => `${prototype}.${name} !== ${quickOf(code, call, `hooks?.${name}`)}`);
  return [`${prototype} === undefined`, ...changes];
}

export function emitSteps(
  code: Emitter,
  tag: TagNode,
  inlined: InlinedCall,
  { call, kwargs: written, fills, inside }: Parts,
  leaveIf: LeaveIf,
): Made {
  const { module } = code;
  const { callee, links } = inlined;
  const steps = callee.steps as readonly StepName[];
  const [node, given] = [module.name("node"), module.name("given")];
  const hasNode = !callee.hints.readsOnlyKwargs;
  const quick = (member: string): string => quickOf(code, call, member);
  const marks = code.marksFor(tag);
  // A function of its own, since a closure here would move the variables that it uses to the heap.
  const atCall = emitApart(module, "atCall", `() => ${spotOf(module, code.level)}`, code.level?.locals ?? []);
  const newNode = `const ${node} = new ${code.call(LightNode, call, given, fills, "f, o", atCall)};`;
  /** What the steps so far would have done to the node. Where there is none, that is done when one is needed. */
  const owed = [newNode];
  const onNode = (line: string): void => (hasNode ? code.quiet(line) : void owed.push(line));
  const handOver = (method: string): void => code.line(`${hasNode ? "" : `${owed.join("\n")}\n`}${node}.${method};`);
  const run = (name: StepName, value: string, isUnusual: (result: string) => string): string => {
    const result = module.name(name);
    code.quiet(`const ${result} = ${value};`);
    if (name === "shouldRender") leaveIf(`${result} === false`, () => {});
    leaveIf(isUnusual(result), () => handOver(`handOver(${quote(name)}, ${result}, ${marks})`));
    return result;
  };

  code.quiet(`const ${given} = ${written};`);
  if (hasNode) code.quiet(newNode);
  code.atLevel(inside, () => code.at(tag));

  let kwargs = given;
  if (steps.includes("Defaults"))
    run(
      "Defaults",
      `${quick("defaults")}(${hasNode ? node : `{ kwargs: ${given} }`})`,
      (result) => `${result} !== undefined`,
    );
  if (steps.includes("Kwargs")) {
    // What keeps attrs is an object schema, which gives an object unless it fails or has to wait.
    const isUnusual = (result: string): string =>
      `${result}.issues !== undefined || ${callee.keepsAttrs ? `${result}.value === undefined` : isNoData(`${result}.value`)}`;
    const result = run("Kwargs", `${quick("schema")}.validate(${given})`, isUnusual);
    kwargs = module.name("kwargs");
    code.quiet(`const ${kwargs} = ${result}.value;`);
    onNode(`${node}.kwargs = ${kwargs};`);
  }
  const instance = module.name("instance");
  if (hasNode) {
    const made = `${node}.instance = ${quick("instantiate")}(${node})`;
    code.quiet(steps.some(isHook) ? `const ${instance} = ${made};` : `if (${call}.lifecycle.constructs) ${made};`);
  }
  const hook = (name: StepName): string =>
    hasNode ? `${instance}.${name}()` : `${quick(`hooks?.${name}`)}.call({ kwargs: ${kwargs} })`;
  if (steps.includes("shouldRender")) run("shouldRender", hook("shouldRender"), (result) => `${result} !== true`);
  let data = kwargs;
  if (steps.includes("getTemplateData")) {
    data = run("getTemplateData", hook("getTemplateData"), isNoData);
    code.quiet(`${quick("guard")}.guard(${data}, ${kwargs}, ${given});`);
  }
  onNode(`${node}.show(${data});`);
  const jsData = steps.includes("getJsData") ? run("getJsData", hook("getJsData"), isNoData) : undefined;

  // The linker counts on these names having their usual meanings, and on these values.
  const doubts = [
    ...["slot", "forloop"].map((name) => `${quote(name)} in ${data}`),
    ...(links.usesAttrs ? [`("attrs" in ${data} && !${code.call(passesAttrs, data, given)})`] : []),
    ...changedData(code, inlined, data, given, (name) => inside.owner?.given.get(`attrs:${name}`) as string),
  ];
  leaveIf(doubts.join(" || "), () => handOver(`handOverTemplate(${jsData}, ${marks})`));
  code.quiet(`if (${call}.addedTo !== o.dependencies) ${call}.require(o);`);
  return { node: hasNode ? node : undefined, given, kwargs, data, jsData };
}

const isNoData = (value: string): string =>
  `typeof ${value} !== "object" || ${value} === null || "then" in ${value} || Array.isArray(${value}) || ${value} instanceof Map`;
