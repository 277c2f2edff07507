import { randomInt } from "node:crypto";

const BLOCK = 36 ** 4;
let prefix = "";
let count = BLOCK;

/** An id for an instance. Fragments from several processes meet in one page, so a counter alone would not do. */
export function newId(): string {
  if (count === BLOCK) {
    prefix = `c${(36 ** 7 + randomInt(36 ** 7)).toString(36).slice(1)}`;
    count = 0;
  }
  return prefix + (count++).toString(36);
}
