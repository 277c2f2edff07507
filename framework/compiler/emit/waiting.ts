// A tag that may have to wait for its values is a function with a numbered step after each stop. When a value is a
// promise it leaves a hole, and is called again from that step.
import { suspend } from "../../runtime/render/bodies.ts";
import { interruptLoops } from "../../runtime/render/turns.ts";
import type { TagNode } from "../parse/tree.ts";
import { Draft, type LeaveIf } from "./draft.ts";
import type { Emitter } from "./emitter.ts";
import { localsIn } from "./level.ts";
import { CONSTANT, quote } from "./quote.ts";

/** How the code of a waiting tag stops and branches. It may only be used outside any JavaScript block. */
export interface Stops {
  /** Stops for promises among `values`, and gives code for them as they are afterwards. Each call replaces the last's. */
  wait(values: readonly string[]): string[];
  /** Keeps `value`, has `write` emit a return for the case that it must wait, and goes on here. Gives code for the value. */
  waitFor(value: string, write: (kept: string, tag: string, step: number) => void): string;
  leaveIf: LeaveIf;
}

export function emitWaiting(code: Emitter, node: TagNode, write: (stops: Stops) => void, hint: string): void {
  const { module, level, draft: outer } = code;
  const [name, tag] = [module.name(hint), module.name("tag")];
  outer.beforeBranching();
  const draft = new Draft(module, outer.pending);
  /** The lines that stop. They pass on the locals that the tag uses, which are known only at its end. */
  const stops = new Map<number, (kept: readonly string[]) => string>();
  let [steps, width] = [0, 0];

  const waitFor: Stops["waitFor"] = (value, stop) => {
    width = Math.max(width, 1);
    code.quiet(`v0 = ${value};`);
    stop("v0", tag, ++steps);
    code.quiet(`case ${steps}:`);
    return "v0";
  };
  const wait: Stops["wait"] = (values) => {
    const changing = values.filter((value) => !CONSTANT.test(value));
    if (changing.length === 0) return [...values];
    const locals = changing.map((_value, index) => `v${index}`);
    width = Math.max(width, changing.length);
    for (const [index, value] of changing.entries()) code.quiet(`v${index} = ${value};`);
    const given = [tag, ++steps, `[${locals.join(", ")}]`, "sites[at], f, s, o, m, p", draft.pendingText];
    const test = locals.map((local) => `${local} instanceof Promise`).join(" || ");
    const first = level ? `${code.call(interruptLoops, `${level.spot}.scope`)}, ` : "";
    const stop = (kept: readonly string[]): string =>
      `if (${test}) return ${first}${code.call(suspend, ...given, `[${kept.join(", ")}]`)};`;
    stops.set(draft.lines.length, stop);
    code.quiet(stop([]));
    code.quiet(`case ${steps}:`);
    return values.map((value) => (CONSTANT.test(value) ? value : (locals.shift() as string)));
  };

  code.writeIn(draft, () => {
    code.quiet("switch (step) {\ncase 0:");
    // A tag that leaves a hole leaves no text.
    draft.alternatives("break", (leaveIf) => write({ wait, waitFor, leaveIf }), [""]);
    code.quiet("}");
  });
  const assigns = draft.assigned.size > 0;
  if (assigns) draft.flush();
  const kept = localsIn(draft.lines.join("\n"), level?.locals ?? []);
  for (const [line, stop] of stops) draft.lines[line] = stop(kept);

  const parameters = ["f, s, o, m, p, step", ...kept, ...Array.from({ length: width }, (_value, index) => `v${index}`)];
  const site = module.siteIndex(node, code.scene.names.source, level?.inside);
  module.function(name, parameters.join(", "), `let at = ${site};\n${draft.guarded()}\nreturn ${assigns ? "s" : "p"};`);
  const texts = module.constant(quote(draft.pending), "texts");
  const assigned = quote([...draft.assigned.keys()]);
  if (steps > 0) module.statement(`const ${tag} = { run: ${name}, texts: ${texts}, assigned: ${assigned} };`);

  code.inherit(draft.assigned);
  code.quiet(`${assigns ? "s" : "p"} = ${name}(f, s, o, ${[code.marksFor(), "p, 0", ...kept].join(", ")});`);
  outer.pending = draft.pending;
}
