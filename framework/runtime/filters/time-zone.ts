// What Intl knows about time zones. Its formatters are slow to make and to call, so both are cached.
import { RecentMap } from "../values/recent.ts";

export const DAY = 86_400_000;
const MAX_TIME = 8.64e15;
/** A locale abbreviates only the zones that its speakers know. */
const ABBREVIATING_LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-CA", "en-ZA", "en-HK", "ja"];

const formatters = new RecentMap<Intl.DateTimeFormat>({ entries: 256 });
const midnightOffsets = new RecentMap<number>({ entries: 4096 });

function zoneLabel(time: number, timeZone: string, locale: string, timeZoneName: "short" | "longOffset"): string {
  const key = `${timeZone} ${locale} ${timeZoneName}`;
  let formatter = formatters.get(key);
  if (!formatter) {
    formatter = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName });
    formatters.set(key, formatter);
  }
  const parts = formatter.formatToParts(Math.max(-MAX_TIME, Math.min(time, MAX_TIME)));
  return parts.find((part) => part.type === "timeZoneName")?.value ?? "";
}

function lookUpOffset(time: number, timeZone: string): number {
  const label = zoneLabel(time, timeZone, "en-US", "longOffset");
  const [hours = 0, minutes = 0, seconds = 0] = label.match(/\d+/g)?.map(Number) ?? [];
  return (/[-\u2212]/.test(label) ? -1000 : 1000) * (hours * 3600 + minutes * 60 + seconds);
}

function midnightOffset(day: number, timeZone: string): number {
  const key = `${timeZone} ${day}`;
  let offset = midnightOffsets.get(key);
  if (offset === undefined) {
    offset = lookUpOffset(day * DAY, timeZone);
    midnightOffsets.set(key, offset);
  }
  return offset;
}

/** How many milliseconds the zone's clocks are ahead of UTC at `time`. */
export function offsetAt(time: number, timeZone: string): number {
  if (timeZone === "UTC") return 0;
  const day = Math.floor(time / DAY);
  const offset = midnightOffset(day, timeZone);
  return offset === midnightOffset(day + 1, timeZone) ? offset : lookUpOffset(time, timeZone);
}

/** When the zone's clocks show `clock`. As with `Date`, a repeated hour is the first, and a skipped one moves on. */
export function timeOfClock(clock: number, timeZone: string): number {
  const before = offsetAt(clock - DAY, timeZone);
  const after = offsetAt(clock + DAY, timeZone);
  const fits = (offset: number): boolean => offsetAt(clock - offset, timeZone) === offset;
  return clock - (fits(before) || !fits(after) ? before : after);
}

/** Whether the clocks are ahead of where they stand in that year's winter. */
export function isDaylightTime(time: number, timeZone: string): boolean {
  const inMonth = (month: number): number => offsetAt(new Date(time).setUTCMonth(month, 1) || time, timeZone);
  return offsetAt(time, timeZone) > Math.min(inMonth(0), inMonth(6));
}

/** Such as "CET". Undefined for a zone that goes by its offset. */
export function zoneAbbreviation(time: number, timeZone: string): string | undefined {
  if (timeZone === "UTC") return timeZone;
  for (const locale of ABBREVIATING_LOCALES) {
    const label = zoneLabel(time, timeZone, locale, "short");
    if (/^[A-Z]+$/i.test(label)) return label;
  }
  return undefined;
}
