// From one input's text to the type that a schema expects. Text that does not fit stays text, for zod to report.
import { timeOfClock } from "../../runtime/filters/time-zone.ts";
import type { Shape } from "./shape.ts";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Making a bigint takes time that grows with the square of its length. */
const INTEGER = /^[+-]?\d{1,1000}$/;
const DATE = /^(\d{4}|[+-]\d{6})-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?)?)?$/i;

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

/** Reads date, month and datetime-local inputs, and ISO times. One without an offset is in `timeZone`. */
function dateOf(text: string, timeZone: string): Date | undefined {
  const parts = DATE.exec(text);
  if (!parts) return undefined;
  const [, year, month, day = "01", time = "00:00", seconds = "00", fraction = "", offset] = parts;
  const clock = `${year}-${month}-${day}T${time}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  const asUtc = new Date(`${clock}Z`);
  // Date would turn 30 February into a day in March.
  if (asUtc.getUTCDate() !== Number(day)) return undefined;
  const date = new Date(offset ? clock + offset.toUpperCase() : timeOfClock(asUtc.getTime(), timeZone));
  return Number.isNaN(date.getTime()) ? undefined : date;
}
