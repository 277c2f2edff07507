// From one input's text to the type that a schema expects. Text that does not fit stays text, for zod to report.
import { dateOf } from "./dates.ts";
import type { Shape } from "./shape.ts";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Making a bigint takes time that grows with the square of its length. */
const INTEGER = /^[+-]?\d{1,1000}$/;

export function scalarOf(shape: Shape, text: string, timeZone: string): unknown {
  const { def } = shape;
  switch (def.type) {
    case "number":
      return numberOf(text) ?? text;
    case "bigint":
      return INTEGER.test(text.trim()) ? BigInt(text) : text;
    case "boolean":
      return booleanOf(text) ?? text;
    case "date":
      return dateOf(text.trim(), timeZone) ?? text;
    case "literal":
    case "enum":
      return choiceOf([...(shape.schema._zod.values ?? [])], text) ?? text;
    default:
      return text;
  }
}

function numberOf(text: string): number | undefined {
  return NUMBER.test(text.trim()) ? Number(text) : undefined;
}

export function booleanOf(text: string): boolean | undefined {
  if (/^(?:on|true|1|yes)$/i.test(text)) return true;
  return /^(?:off|false|0|no)$/i.test(text) ? false : undefined;
}

function choiceOf(choices: readonly unknown[], text: string): unknown {
  if (choices.includes(text)) return text;
  return choices.find((choice) => String(choice) === text || choice === (booleanOf(text) ?? text));
}
