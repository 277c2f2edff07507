// One small function for each variable and each key that a template reads. Each sees few object shapes, so the
// engine makes it fast. Anything unusual goes on to the general lookup.
import { isDirectKey, isInheritedName, member, memberAfterRead, settle } from "../runtime/members.ts";
import { NEAR } from "../runtime/scope.ts";
import { lookUp } from "../runtime/variables.ts";
import type { Generator } from "./generator.ts";
import { quote } from "./quote.ts";

export function generateVariable(code: Generator, name: string, mode: number): string {
  const key = quote(name);
  const reserved = code.engine.reservedVariable(name);
  if (reserved) return code.call(reserved, "engine, f, s, o.place", key, mode);
  const general = (): string => code.call(lookUp, "engine, f, s, o.place", key, mode);
  if (name === "forloop") return `(s.loop !== null && s.name !== ${key} ? s.read(${key}) : ${general()})`;
  if (isInheritedName(name)) return general();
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
