// How a date prints where no format is asked for. Any template may do that, so it is apart from the other formats.
import type { Formats } from "../locale/formats.ts";
import { offsetAt } from "./time-zone.ts";

const PRESS_MONTHS = "Jan. Feb. March April May June July Aug. Sept. Oct. Nov. Dec.".split(" ");

/** Django's DATETIME_FORMAT, "N j, Y, P", or that of the language. An invalid date gives "". */
export function printedDate(date: Date, timeZone: string, formats: Formats | undefined): string {
  const clock = clockOf(date, timeZone);
  if (!clock) return "";
  return (
    formats?.named(clock, "DATETIME_FORMAT") ??
    `${pressMonth(clock)} ${clock.getUTCDate()}, ${clock.getUTCFullYear()}, ${spokenTime(clock)}`
  );
}

/** A date whose UTC fields are what the zone's clocks and calendars show. Undefined if it is invalid. */
export function clockOf(date: Date, timeZone: string): Date | undefined {
  const time = date.getTime();
  const offset = Number.isNaN(time) ? 0 : offsetAt(time, timeZone);
  const clock = offset === 0 ? date : new Date(time + offset);
  return Number.isNaN(clock.getTime()) ? undefined : clock;
}

export const pressMonth = (clock: Date): string => PRESS_MONTHS[clock.getUTCMonth()] ?? "";

export function spokenTime(clock: Date): string {
  if (clock.getUTCMinutes() > 0 || hourOf12(clock) !== 12) return `${shortTime(clock)} ${meridiem(clock)}`;
  return clock.getUTCHours() === 0 ? "midnight" : "noon";
}

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}

export function hourOf12(clock: Date): number {
  return clock.getUTCHours() % 12 || 12;
}

export function meridiem(clock: Date): string {
  return clock.getUTCHours() < 12 ? "a.m." : "p.m.";
}

export function shortTime(clock: Date): string {
  const minutes = clock.getUTCMinutes();
  return minutes === 0 ? String(hourOf12(clock)) : `${hourOf12(clock)}:${twoDigits(minutes)}`;
}
