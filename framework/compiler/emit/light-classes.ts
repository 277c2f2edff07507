// The steps of a class, written into the light code of its caller. Each call then has its own copy of the calls to the
// schema and the hooks, which V8 can inline. Whatever is unusual is handed over to the general path.

import type { StepName } from "../../runtime/component/definition.ts";
import { LightNode } from "../../runtime/component/light-node.ts";
import { passesAttrs } from "../../runtime/component/variables.ts";
import type { InlinedCall } from "../link/links.ts";
import type { TagNode } from "../parse/tree.ts";
import type { LeaveIf } from "./draft.ts";
import type { Emitter } from "./emitter.ts";
import { emitApart, type Level, spotOf } from "./level.ts";
import { quote } from "./quote.ts";

/** Code for a call's `LinkedCall`, kwargs and fills, and the level whose chain an error in a step shows. */
interface Parts {
  readonly call: string;
  readonly kwargs: string;
  readonly fills: string;
  readonly inside: Level;
}

/** Gives code for the `LightNode`, the template's data and the script's. */
export function emitSteps(
  code: Emitter,
  tag: TagNode,
  { callee, expected, links }: InlinedCall,
  { call, kwargs, fills, inside }: Parts,
  leaveIf: LeaveIf,
): { node: string; data: string; jsData: string | undefined } {
  const { module } = code;
  const steps = callee.steps as readonly StepName[];
  const [node, given, instance] = ["node", "given", "instance"].map((hint) => module.name(hint)) as [
    string,
    string,
    string,
  ];
  const quick = (member: string): string => module.constant(`${call}.lifecycle?.quick.${member}`, member);
  const marks = code.marksFor(tag);
  const run = (name: StepName, value: string, isUnusual: (result: string) => string): string => {
    const result = module.name(name);
    code.quiet(`const ${result} = ${value};`);
    if (name === "shouldRender") leaveIf(`${result} === false`, () => {});
    leaveIf(isUnusual(result), () => code.line(`${node}.handOver(${quote(name)}, ${result}, ${marks});`));
    return result;
  };

  // A function of its own, since a closure here would move the variables that it uses to the heap.
  const atCall = emitApart(module, "atCall", `() => ${spotOf(module, code.level)}`, code.level?.locals ?? []);
  code.quiet(`const ${given} = ${kwargs};`);
  code.quiet(`const ${node} = new ${code.call(LightNode, call, given, fills, "f, o", atCall)};`);
  code.atLevel(inside, () => code.at(tag));

  let data = given;
  if (steps.includes("Defaults"))
    run("Defaults", `${quick("defaults")}(${node})`, (result) => `${result} !== undefined`);
  if (steps.includes("Kwargs")) {
    // What keeps attrs is an object schema, which gives an object unless it fails or has to wait.
    const isUnusual = (result: string): string =>
      `${result}.issues !== undefined || ${callee.keepsAttrs ? `${result}.value === undefined` : isNoData(`${result}.value`)}`;
    data = `${run("Kwargs", `${quick("schema")}.validate(${given})`, isUnusual)}.value`;
    code.quiet(`${node}.kwargs = ${data};`);
  }
  const made = `${node}.instance = ${quick("instantiate")}(${node})`;
  const hasHooks = steps.some((name) => name !== "Defaults" && name !== "Kwargs");
  code.quiet(hasHooks ? `const ${instance} = ${made};` : `if (${call}.lifecycle.constructs) ${made};`);
  if (steps.includes("shouldRender"))
    run("shouldRender", `${instance}.shouldRender()`, (result) => `${result} !== true`);
  if (steps.includes("getTemplateData")) {
    data = run("getTemplateData", `${instance}.getTemplateData()`, isNoData);
    code.quiet(`${quick("guard")}.guard(${data}, ${node}.kwargs, ${given});`);
  }
  const kept = module.name("data");
  code.quiet(`const ${kept} = ${data};\n${node}.show(${kept});`);
  const jsData = steps.includes("getJsData") ? run("getJsData", `${instance}.getJsData()`, isNoData) : undefined;

  // The linker counts on these names having their usual meanings, and on these values.
  const doubts = [
    ...["slot", "forloop"].map((name) => `${quote(name)} in ${kept}`),
    ...(links.usesAttrs ? [`("attrs" in ${kept} && !${code.call(passesAttrs, kept, given)})`] : []),
    ...Array.from(expected, ([name, value]) => `${kept}[${quote(name)}] !== ${quote(value)}`),
  ];
  leaveIf(doubts.join(" || "), () => code.line(`${node}.handOverTemplate(${jsData}, ${marks});`));
  code.quiet(`if (${call}.addedTo !== o.dependencies) ${call}.require(o);`);
  return { node, data: kept, jsData };
}

const isNoData = (value: string): string =>
  `typeof ${value} !== "object" || ${value} === null || "then" in ${value} || Array.isArray(${value}) || ${value} instanceof Map`;
