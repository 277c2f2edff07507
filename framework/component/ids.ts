import { randomInt } from "node:crypto";

/** The digits that count. Every id has the same length, so that one can be found in the middle of a word. */
export const ID_COUNTER_LENGTH = 2;
const BLOCK = 36 ** ID_COUNTER_LENGTH;
let prefix = "";
let count = BLOCK;

/** An id for an instance. Fragments from several processes meet in one page, so a counter alone would not do. */
export function newId(): string {
  if (count === BLOCK) {
    prefix = `c${(36 ** 7 + randomInt(36 ** 7)).toString(36).slice(1)}`;
    count = 0;
  }
  return prefix + (count++).toString(36).padStart(ID_COUNTER_LENGTH, "0");
}
