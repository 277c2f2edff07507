import { createHash } from "node:crypto";
import { unicodePattern } from "../../html/unicode-pattern.ts";

const WORD_BREAKS = unicodePattern("(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})", "g");

export function snakeCase(name: string): string {
  return name
    .replace(WORD_BREAKS(), "_")
    .replace(/[-\s]+/g, "_")
    .toLowerCase();
}

export function pascalCase(name: string): string {
  return name.replace(/(?:^|[-_])(.)/g, (_match, letter: string) => letter.toUpperCase());
}

/** The name made URL-safe, and six hex digits that tell apart the names which that makes alike. */
export function classIdOf(name: string, content: string = name): string {
  return `${name.replace(/[^\w-]/g, "_")}_${createHash("sha256").update(content).digest("hex").slice(0, 6)}`;
}

/** The `componentName` that a class sets itself. A subclass does not inherit one. */
export function ownNameOf(componentClass: { componentName?: string }): string | undefined {
  return Object.hasOwn(componentClass, "componentName") ? componentClass.componentName : undefined;
}
