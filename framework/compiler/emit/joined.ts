// A string argument with values inside, such as "/people/{{ id }}", mostly ends up in an attribute. Light code keeps its
// parts apart, so that the literal ones join the text around them, and nothing searches the whole for what to escape.
import { escapeText } from "../../html/escape.ts";
import type { Emitter } from "./emitter.ts";

export interface Joined {
  /** Code that gives null where every part is a string or a whole number, and otherwise the value. */
  readonly unusual: string;
  /** Code for each part, to run after that. A literal one is quoted. */
  readonly parts: readonly string[];
  /** Whether it starts as a path does, and so is harmless as a URL. */
  readonly isPath: boolean;
}

/** By the code that joins a string at once, its other form. */
export const joinedForms = (): Map<string, Joined> => new Map();

export const isLiteral = (part: string): boolean => part.startsWith('"');

export const joinedValue = ({ unusual, parts }: Joined): string => `(${unusual} ?? ${['""', ...parts].join(" + ")})`;

/** Code to test in place of `value`, so that a joined string need not be put together for it. */
export const unlessJoined = (code: Emitter, value: string): string => code.level?.joined.get(value)?.unusual ?? value;

/** Writes the parts as HTML. `unusual` must be null. */
export function emitJoined(code: Emitter, { parts }: Joined): void {
  for (const part of parts) {
    if (isLiteral(part)) code.text(escapeText(JSON.parse(part)));
    else code.line(`o.html += typeof ${part} === "string" ? ${code.call(escapeText, part)} : \`\${${part}}\`;`);
  }
}
