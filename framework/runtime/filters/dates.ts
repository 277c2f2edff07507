import type { Formats } from "../locale/formats.ts";
import { isText, isTruthy, toText } from "../values/values.ts";
import { formatDate, isLeapYear, isTimeFormat } from "./date-format.ts";
import type { Filter, Filters } from "./filter.ts";
import { DAY, timeOfClock } from "./time-zone.ts";

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?$/;
const UNITS = [
  ["year", 365 * DAY],
  ["month", 30 * DAY],
  ["week", 7 * DAY],
  ["day", DAY],
  ["hour", 3_600_000],
  ["minute", 60_000],
] as const;

export const dateFilters: Filters = {
  date: {
    argument: "optional",
    apply(value, argument, { timeZone, locale }) {
      const date = toDate(value, timeZone);
      return date ? formatDate(date, toText(argument) || "DATE_FORMAT", timeZone, locale.formats) : "";
    },
  },
  time: {
    argument: "optional",
    apply(value, argument, { timeZone, locale }) {
      const date = toDate(value, timeZone);
      const format = toText(argument) || "TIME_FORMAT";
      return date && isTimeFormat(format) ? formatDate(date, format, timeZone, locale.formats) : "";
    },
  },
  timesince: comparingWithNow(timeBetween),
  timeuntil: comparingWithNow((date, now, formats) => timeBetween(now, date, formats)),
};

function toDate(value: unknown, timeZone: string): Date | undefined {
  const date = value instanceof Date ? value : isText(value) ? parseIso(String(value), timeZone) : undefined;
  return date && !Number.isNaN(date.getTime()) ? date : undefined;
}

/** Text without an offset is a time in `timeZone`, so a bare date shows as the same day everywhere. */
function parseIso(text: string, timeZone: string): Date | undefined {
  const [, day, time = "00:00", offset] = ISO_DATE.exec(text) ?? [];
  const clock = new Date(`${day}T${time}Z`);
  // `Date` would turn February 30 into a day in March.
  if (!day || !clock.toJSON()?.startsWith(day)) return undefined;
  if (!offset) return new Date(timeOfClock(clock.getTime(), timeZone));
  return new Date(`${day}T${time}${offset.length === 3 ? `${offset}:00` : offset}`);
}

function comparingWithNow(describe: typeof timeBetween): Filter {
  return {
    argument: "optional",
    apply(value, argument, { timeZone, locale }) {
      const date = toDate(value, timeZone);
      const now = isTruthy(argument) ? toDate(argument, timeZone) : new Date();
      return date && now ? describe(date, now, locale.formats) : "";
    },
  };
}

/** The largest unit that fits, and the next one if that fits in the rest. */
function timeBetween(from: Date, to: Date, formats: Formats | undefined): string {
  let rest = to.getTime() - from.getTime();
  if (rest > 0) rest -= leapDays(from.getUTCFullYear(), to.getUTCFullYear()) * DAY;
  const parts: string[] = [];
  for (const [name, length] of UNITS) {
    const count = Math.floor(rest / length);
    if (count <= 0 && parts.length === 0) continue;
    if (count === 0 || parts.length === 2) break;
    parts.push(formats?.amount(count, name) ?? `${count}\u00a0${name}${count === 1 ? "" : "s"}`);
    rest -= count * length;
  }
  return parts.join(", ") || (formats?.amount(0, "minute") ?? "0\u00a0minutes");
}

/** The days that Django discounts so that every year is 365 days long. It goes by the years alone. */
function leapDays(from: number, to: number): number {
  const upTo = (year: number): number => Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  const days = upTo(to - 1) - upTo(from - 1);
  if (days === 0) return 0;
  return isLeapYear(from) ? days - 1 : days + Number(isLeapYear(to));
}
