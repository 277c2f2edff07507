import { timeOfClock } from "../../runtime/filters/time-zone.ts";

const DATE = /^(\d{4}|[+-]\d{6})-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?)?)?$/i;

/** Reads date, month and datetime-local inputs, and ISO times. One without an offset is in `timeZone`. */
export function dateOf(text: string, timeZone: string): Date | undefined {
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
