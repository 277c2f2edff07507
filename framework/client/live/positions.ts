// How far a page has read each of its topics. The page and the tab that listens for it count in the same way.
import type { Frame } from "../../extensions/live/protocol.ts";

export interface Reading {
  token: string;
  position: number;
}

/** By topic. */
export type Readings = Map<string, Reading>;

/** What a page gets from the tab that listens. */
export type Notice = Frame | { refused: string[] };

/** In microseconds. A position further ahead of the broker than this is from a clock that was wrong. */
const CLOCK_TOLERANCE = 50_000;

/**
 * Moves the positions past a notice, and gives the topics that it is news for: that of a message which was not read
 * before, those that an opening says have lost messages, or those that were refused.
 */
export function advance(readings: Readings, notice: Notice): string[] {
  if ("id" in notice) {
    const reading = readings.get(notice.topic);
    if (!reading || reading.position >= notice.id) return [];
    reading.position = notice.id;
    return [notice.topic];
  }
  const news: string[] = [];
  const gone = new Map("gone" in notice ? notice.gone : []);
  for (const [topic, reading] of readings) {
    const { token, position } = reading;
    if ("at" in notice) reading.position = Math.max(position, notice.at);
    else if ("refused" in notice) {
      if (notice.refused.includes(token) && readings.delete(topic)) news.push(topic);
    } else if (position < (gone.get(topic) ?? 0) || position > Math.max(notice.now, notice.head) + CLOCK_TOLERANCE) {
      // The rest of a history with a gap is of no use.
      reading.position = notice.head;
      news.push(topic);
    } else if (position < notice.born) news.push(topic);
  }
  return news;
}
