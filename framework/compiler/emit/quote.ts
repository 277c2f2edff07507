/** The only way that text from a template enters generated code. */
export function quote(value: string | number | boolean | null | readonly (string | number | boolean | null)[]): string {
  if (typeof value !== "number") return JSON.stringify(value);
  return Number.isFinite(value) ? `(${value})` : `(${Math.sign(value)} / 0)`;
}

/** The matches of a global pattern in code, outside its strings. */
export function namesIn(code: string, pattern: RegExp): Set<string> {
  return new Set(code.replace(/"(?:[^"\\]|\\.)*"/g, "").match(pattern));
}

/** A key in an object literal. Written plainly, `__proto__` would set the prototype. */
export function property(key: string): string {
  return key === "__proto__" ? `[${quote(key)}]` : quote(key);
}

/** Code whose value is known to be no promise, and to cost nothing. */
export const CONSTANT = /^(?:\$\w+|NO_FILLS|true|false|null|undefined|\(-?[\d.]+\)|"(?:[^"\\]|\\.)*")$/;
