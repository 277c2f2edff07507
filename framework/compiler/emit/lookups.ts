// One small function for each variable and each key that a template reads. Each sees few object shapes, so V8 makes
// it fast. Anything unusual goes on to the general lookup.
import { lookUpAttrs, lookUpComponentVars, lookUpSlot } from "../../runtime/component/variables.ts";
import { stringMethod } from "../../runtime/render/filtering.ts";
import { isLazy } from "../../runtime/render/print.ts";
import { NEAR } from "../../runtime/render/scope.ts";
import { lookUp } from "../../runtime/render/variables.ts";
import { isLastPass } from "../../runtime/tags/loops.ts";
import {
  DICT_VIEWS,
  isDirectKey,
  isInheritedName,
  Lookup,
  member,
  memberAfterRead,
  missing,
  settle,
} from "../../runtime/values/members.ts";
import { STRING_METHODS } from "../../runtime/values/methods.ts";
import { isVariable } from "../analyse/outline.ts";
import type { Expression } from "../parse/tree.ts";
import type { Emitter } from "./emitter.ts";
import { IN_SPOT, isLayerKey, sourcesOf } from "./level.ts";
import { CONSTANT, quote } from "./quote.ts";
import { withShortcut } from "./shortcuts.ts";

/** The variables that belong to the component whose template is running. */
const RESERVED = new Map([
  ["component_vars", lookUpComponentVars],
  ["slot", lookUpSlot],
  ["attrs", lookUpAttrs],
]);

export function emitVariable(code: Emitter, name: string, mode: number): string {
  const { level, module } = code;
  const { library } = code.scene.names;
  const key = quote(name);
  const { layers, local } = sourcesOf(level, name);
  if (RESERVED.has(name) || isInheritedName(name) || name === "forloop" || local === IN_SPOT) {
    if (level) return code.generalValue([], () => emitVariable(code, name, mode));
    const general = code.call(RESERVED.get(name) ?? lookUp, library, "f, s, o.place", key, mode);
    return name === "forloop" ? `(s.loop !== null && s.name !== ${key} ? s.read(${key}) : ${general})` : general;
  }
  const outer = local ? settled(code, local, "undefined", mode) : emitScopeLookup(code, name, mode);
  return layers.reduceRight((further, data) => {
    const value = module.temporary();
    const isHere = `(${value} = ${data}[${key}]) !== undefined || ${key} in ${data}`;
    return `(${isHere} ? ${settled(code, value, data, mode)} : ${further})`;
  }, outer);
}

/** Code for a value that has been found, which is called or bound if it is a function. */
function settled(code: Emitter, value: string, owner: string, mode: string | number): string {
  if (CONSTANT.test(value) || code.level?.joined.has(value)) return value;
  return `(typeof ${value} === "function" ? ${code.call(settle, value, owner, mode)} : ${value})`;
}

function emitScopeLookup(code: Emitter, name: string, mode: number): string {
  const { level, module } = code;
  const { library, source } = code.scene.names;
  const key = quote(name);
  const found = (value: string, owner: string, how: string): string => settled(code, value, owner, how);
  const reader = module.once(`variable ${source} ${name}`, name, (reader) => {
    const lines = [
      `for (let link = s, left = ${NEAR}; link !== null && left > 0; link = link.parent, left--) {`,
      "const data = link.data;",
      "if (data !== null) {",
      `const value = data[${key}];`,
      `if (value !== undefined) return ${found("value", "data", "mode")};`,
      `if (${key} in data) return value;`,
      `} else if (link.name === ${key}) return ${found("link.value", "undefined", "mode")};`,
      "}",
      `return ${code.call(lookUp, library, "f, s, o.place", key, "mode, unseen")};`,
    ];
    module.function(reader, "f, s, o, mode, unseen", lines.join("\n"));
  });
  if (!level) return `${reader}(f, s, o, ${mode})`;
  // An input that was left out is no mistake.
  const how = level.owner?.declared?.has(name) ? mode & ~Lookup.strict : mode;
  const known = how & Lookup.strict ? [...level.variables] : [];
  const names = known.map(([variable, local]) => (isLayerKey(variable) ? local : quote(variable)));
  if (level.loop) names.push('"forloop"');
  const unseen = `{ owner: ${level.owner && `${level.owner.call}.definition`}, names: [${names.join(", ")}] }`;
  const isFixed = !known.some(([variable]) => isLayerKey(variable));
  return `${reader}(f, ${level.isIsolated ? "null" : "s"}, o, ${how}, ${isFixed ? module.constant(unseen) : unseen})`;
}

/** `forloop.counter` and its kin, for a loop in light code. */
export function emitLoopMember(code: Emitter, { owner, key }: Expression & { type: "member" }): string | undefined {
  const { level } = code;
  if (!level?.loop || !isVariable(owner, "forloop") || level.variables.has("forloop")) return undefined;
  const { index, loop } = level.loop;
  if (key === "last") return code.call(isLastPass, loop, index);
  const members = {
    counter: `${index} + 1`,
    counter0: index,
    first: `${index} === 0`,
  };
  return Object.hasOwn(members, key) ? `(${members[key as keyof typeof members]})` : undefined;
}

/** `attrs.name` in light code, where the call has that attribute in a local or lacks it. `general` is code for any case. */
export function emitAttrsMember(
  code: Emitter,
  { owner, key }: Expression & { type: "member" },
  mode: number,
  general: () => string,
): string {
  const { attrs, given } = code.level?.owner ?? {};
  const isOwnName = isDirectKey(key) && !STRING_METHODS.has(key) && !DICT_VIEWS.has(key);
  if (!attrs || !isVariable(owner, "attrs") || !isOwnName || given?.has(`attrs:${key}`)) return general();
  const isAbsent = ![...attrs.keys()].some((name) => name.split(":")[0] === key);
  if (isAbsent && !(mode & Lookup.strict)) return String(JSON.stringify(missing(mode)));
  const local = attrs.has(key) ? given?.get(key) : undefined;
  if (local === undefined) return general();
  const value = code.module.temporary();
  return `((${value} = ${local}) !== undefined && typeof ${value} !== "function" && typeof ${value} !== "object" ? ${value} : ${general()})`;
}

export function emitMember(code: Emitter, owner: string, name: string, mode: number): string {
  const key = quote(name);
  if (!isDirectKey(name)) return code.call(member, owner, key, mode);
  const reader = code.module.once(`member ${code.scene.names.source} ${name}`, name, (reader) => {
    const lines = [
      `if (typeof owner !== "object" || owner === null) return ${code.call(member, "owner", key, "mode")};`,
      `const value = owner[${key}];`,
      `return value !== undefined && typeof value !== "function" ? value : ${code.call(memberAfterRead, "owner", key, "value, mode")};`,
    ];
    code.module.function(reader, "owner, mode", lines.join("\n"));
  });
  if (!STRING_METHODS.has(name)) return `${reader}(${owner}, ${mode})`;
  const general = (kept: readonly string[]): string => code.call(stringMethod, "f, o", ...kept, key, mode);
  return withShortcut(code, [owner], general, (kept) => [
    [`!${code.call(isLazy, ...kept)}`],
    `${reader}(${kept}, ${mode})`,
  ]);
}
