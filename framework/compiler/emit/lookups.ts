// One small function for each variable and each key that a template reads. Each sees few object shapes, so
// V8 makes it fast. Anything unusual goes on to the general lookup.
import { lookUpAttrs, lookUpComponentVars, lookUpSlot } from "../../runtime/component/variables.ts";
import { stringMethod } from "../../runtime/render/filtering.ts";
import { isLazy } from "../../runtime/render/print.ts";
import { NEAR } from "../../runtime/render/scope.ts";
import { lookUp } from "../../runtime/render/variables.ts";
import { isDirectKey, isInheritedName, member, memberAfterRead, settle } from "../../runtime/values/members.ts";
import { STRING_METHODS } from "../../runtime/values/methods.ts";
import type { Emitter } from "./emitter.ts";
import { quote } from "./quote.ts";

/** The variables that belong to the component whose template is running. */
const RESERVED = new Map([
  ["component_vars", lookUpComponentVars],
  ["slot", lookUpSlot],
  ["attrs", lookUpAttrs],
]);

export function emitVariable(code: Emitter, name: string, mode: number): string {
  const key = quote(name);
  const { library, source } = code.scene.names;
  if (RESERVED.has(name) || isInheritedName(name) || name === "forloop") {
    const general = code.call(RESERVED.get(name) ?? lookUp, library, "f, s, o.place", key, mode);
    return name === "forloop" ? `(s.loop !== null && s.name !== ${key} ? s.read(${key}) : ${general})` : general;
  }
  const found = (owner: string): string =>
    `typeof value === "function" ? ${code.call(settle, "value", owner, "mode")} : value`;
  const reader = code.module.once(`variable ${source} ${name}`, name, (reader) => {
    const body = `for (let link = s, left = ${NEAR}; link !== null && left > 0; link = link.parent, left--) {
const data = link.data;
if (data !== null) {
const value = data[${key}];
if (value !== undefined) return ${found("data")};
if (${key} in data) return value;
} else if (link.name === ${key}) {
const value = link.value;
return ${found("undefined")};
}
}
return ${code.call(lookUp, library, "f, s, o.place", key, "mode")};`;
    code.module.function(reader, "f, s, o, mode", body);
  });
  return `${reader}(f, s, o, ${mode})`;
}

export function emitMember(code: Emitter, owner: string, name: string, mode: number): string {
  const key = quote(name);
  if (!isDirectKey(name)) return code.call(member, owner, key, mode);
  const isOfText = STRING_METHODS.has(name);
  const reader = code.module.once(`member ${code.scene.names.source} ${name}`, name, (reader) => {
    const lines = [
      `if (typeof owner !== "object" || owner === null) return ${code.call(member, "owner", key, "mode")};`,
      `const value = owner[${key}];`,
      'if (value !== undefined && typeof value !== "function") return value;',
      ...(isOfText
        ? [`if (${code.call(isLazy, "owner")}) return ${code.call(stringMethod, "f, o, owner", key, "mode")};`]
        : []),
      `return ${code.call(memberAfterRead, "owner", key, "value, mode")};`,
    ];
    code.module.function(reader, `owner, mode${isOfText ? ", f, o" : ""}`, lines.join("\n"));
  });
  return `${reader}(${owner}, ${mode}${isOfText ? ", f, o" : ""})`;
}
