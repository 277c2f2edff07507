// Stands in for the attributes of scripts and styles, where all are ours: texts, flags, or nothing.
import { escapeText } from "../../html/escape.ts";

export const formatAttributes = (attributes: Record<string, string | boolean | undefined>): string =>
  Object.entries(attributes)
    .flatMap(([name, value]) => (typeof value === "string" ? `${name}="${escapeText(value)}"` : value ? name : []))
    .join(" ");
