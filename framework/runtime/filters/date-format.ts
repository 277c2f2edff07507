// Django's date format characters. They are English unless a language's formats are given.
import type { Formats } from "../locale/formats.ts";
import { clockOf, hourOf12, meridiem, pressMonth, shortTime, spokenTime, twoDigits } from "./printed-date.ts";
import { DAY, isDaylightTime, zoneAbbreviation } from "./time-zone.ts";

interface Instant {
  readonly time: number;
  readonly timeZone: string;
  readonly offset: number;
}

/** The UTC fields of `clock` are what the zone's clocks and calendars show. */
type Field = (clock: Date, instant: Instant) => string | number;

const NAMED_FORMATS = new Map([
  ["DATE_FORMAT", "N j, Y"],
  ["DATETIME_FORMAT", "N j, Y, P"],
  ["MONTH_DAY_FORMAT", "F j"],
  ["SHORT_DATE_FORMAT", "m/d/Y"],
  ["SHORT_DATETIME_FORMAT", "m/d/Y P"],
  ["TIME_FORMAT", "P"],
  ["YEAR_MONTH_FORMAT", "F Y"],
]);

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const TIME_FIELDS: Readonly<Record<string, Field>> = {
  a: meridiem,
  A: (clock) => (clock.getUTCHours() < 12 ? "AM" : "PM"),
  e: zoneName,
  f: shortTime,
  g: hourOf12,
  G: (clock) => clock.getUTCHours(),
  h: (clock) => twoDigits(hourOf12(clock)),
  H: (clock) => twoDigits(clock.getUTCHours()),
  i: (clock) => twoDigits(clock.getUTCMinutes()),
  O: (_clock, { offset }) => offsetText(offset, ""),
  P: spokenTime,
  s: (clock) => twoDigits(clock.getUTCSeconds()),
  T: zoneName,
  u: (clock) => String(clock.getUTCMilliseconds() * 1000).padStart(6, "0"),
  Z: (_clock, { offset }) => offset / 1000,
};

const DATE_FIELDS: Readonly<Record<string, Field>> = {
  b: (clock) => monthName(clock).slice(0, 3).toLowerCase(),
  c: (clock, { offset }) =>
    clock.toISOString().replace(/(\.000)?Z/, (_end, whole) => (whole ? "" : "000")) + offsetText(offset, ":"),
  d: (clock) => twoDigits(clock.getUTCDate()),
  D: (clock) => weekdayName(clock).slice(0, 3),
  E: monthName,
  F: monthName,
  I: (_clock, { time, timeZone }) => Number(isDaylightTime(time, timeZone)),
  j: (clock) => clock.getUTCDate(),
  l: weekdayName,
  L: (clock) => (isLeapYear(clock.getUTCFullYear()) ? "True" : "False"),
  m: (clock) => twoDigits(clock.getUTCMonth() + 1),
  M: (clock) => monthName(clock).slice(0, 3),
  n: (clock) => clock.getUTCMonth() + 1,
  N: pressMonth,
  o: (clock) => thursdayOf(clock).getUTCFullYear(),
  r: (clock, { offset }) => clock.toUTCString().replace("GMT", offsetText(offset, "")),
  S(clock) {
    const day = clock.getUTCDate();
    return day > 10 && day < 14 ? "th" : (["th", "st", "nd", "rd"][day % 10] ?? "th");
  },
  t: (clock) => new Date(new Date(clock).setUTCMonth(clock.getUTCMonth() + 1, 0)).getUTCDate(),
  U: (_clock, { time }) => Math.floor(time / 1000),
  w: (clock) => clock.getUTCDay(),
  W: (clock) => Math.ceil(dayOfYear(thursdayOf(clock)) / 7),
  y: (clock) => twoDigits(Math.abs(clock.getUTCFullYear()) % 100),
  Y: (clock) => clock.getUTCFullYear(),
  z: dayOfYear,
};

/** By character code, which is the cheapest lookup. */
const FIELDS = Array.from({ length: 128 }, (_slot, code) => {
  const character = String.fromCharCode(code);
  return TIME_FIELDS[character] ?? DATE_FIELDS[character];
});

/** `format` holds format characters, or is a name such as "DATETIME_FORMAT". An invalid date gives "". */
export function formatDate(date: Date, format: string, timeZone: string, formats?: Formats): string {
  const clock = clockOf(date, timeZone);
  if (!clock) return "";
  const named = formats?.named(clock, format);
  if (named !== undefined) return named;
  const instant = { time: date.getTime(), timeZone, offset: clock.getTime() - date.getTime() };
  const pattern = NAMED_FORMATS.get(format) ?? format;
  let text = "";
  for (let index = 0; index < pattern.length; index++) {
    const field = fieldAt(pattern, index);
    if (field) text += formats?.word(clock, pattern[index] as string) ?? field(clock, instant);
    else text += pattern[index] === "\\" && index + 1 < pattern.length ? pattern[++index] : pattern[index];
  }
  return text;
}

/** Whether `format` asks for nothing but the time of day and its zone. */
export function isTimeFormat(format: string): boolean {
  const pattern = NAMED_FORMATS.get(format) ?? format;
  return pattern.split("").every((character, index) => !fieldAt(pattern, index) || character in TIME_FIELDS);
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function fieldAt(pattern: string, index: number): Field | undefined {
  return index > 0 && pattern[index - 1] === "\\" ? undefined : FIELDS[pattern.charCodeAt(index)];
}

function monthName(clock: Date): string {
  return MONTHS[clock.getUTCMonth()] ?? "";
}

function weekdayName(clock: Date): string {
  return WEEKDAYS[clock.getUTCDay()] ?? "";
}

function dayOfYear(clock: Date): number {
  return (clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY + 1;
}

/** An ISO week belongs to the year that holds its Thursday. */
function thursdayOf(clock: Date): Date {
  return new Date(clock.getTime() + (4 - (clock.getUTCDay() || 7)) * DAY);
}

function offsetText(offset: number, separator: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60_000);
  return `${offset < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}${separator}${twoDigits(minutes % 60)}`;
}

function zoneName(_clock: Date, { time, timeZone, offset }: Instant): string {
  return zoneAbbreviation(time, timeZone) ?? offsetText(offset, "").replace(/00$/, "");
}
