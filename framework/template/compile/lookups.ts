// One small function for each variable and each key that a template reads. Each sees few object shapes, so the
// engine makes it fast. Anything unusual goes on to the general lookup.
import type { Engine } from "../engine.ts";
import { isDirectKey, isInheritedName, member, memberAfterRead, settle } from "../runtime/members.ts";
import { NEAR } from "../runtime/scope.ts";
import { lookUp } from "../runtime/variables.ts";
import type { Generator } from "./generator.ts";
import { quote } from "./quote.ts";

/** Whether generated code may read the variable straight from a scope's data. */
export function isOrdinaryName(engine: Engine, name: string): boolean {
  return !engine.reservedVariable(name) && !isInheritedName(name) && name !== "forloop";
}

export function generateVariable(code: Generator, name: string, mode: number): string {
  const key = quote(name);
  if (!isOrdinaryName(code.engine, name)) {
    const general = code.call(code.engine.reservedVariable(name) ?? lookUp, "engine, f, s, o.place", key, mode);
    return name === "forloop" ? `(s.loop !== null && s.name !== ${key} ? s.read(${key}) : ${general})` : general;
  }
  const found = (owner: string): string =>
    `typeof value === "function" ? ${code.call(settle, "value", owner, "mode")} : value`;
  const reader = code.module.once(`variable ${name}`, "variable", (reader) => {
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
return ${code.call(lookUp, "engine, f, s, o.place", key, "mode")};`;
    code.module.function(reader, ["f", "s", "o", "mode"], body);
  });
  return `${reader}(f, s, o, ${mode})`;
}

export function generateMember(code: Generator, owner: string, name: string, mode: number): string {
  const key = quote(name);
  if (!isDirectKey(name)) return code.call(member, owner, key, mode);
  const reader = code.module.once(`member ${name}`, "member", (reader) => {
    const body = `if (typeof owner !== "object" || owner === null) return ${code.call(member, "owner", key, "mode")};
const value = owner[${key}];
return value === undefined || typeof value === "function" ? ${code.call(memberAfterRead, "owner", key, "value, mode")} : value;`;
    code.module.function(reader, ["owner", "mode"], body);
  });
  return `${reader}(${owner}, ${mode})`;
}
