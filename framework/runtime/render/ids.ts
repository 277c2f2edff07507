/** The digits that count. Every id has the same length, so that one can be found in the middle of a word. */
export const ID_COUNTER_LENGTH = 2;
/** It lacks "j" and "z", from which every finished page is searched, since each of those makes a search stop and look. */
const DIGITS = "0123456789abcdefghikmnpqrstuvwxy";
/** Every value of those digits. Looking one up is far quicker than converting a counter. */
const ENDINGS = [...DIGITS].flatMap((first) => Array.from(DIGITS, (second) => first + second));
let prefix = "";
let count = ENDINGS.length;

/** How an instance's entry in its marks ends, where it has no data. */
export const ENTRY_END = "']";
const ENTRY_ENDINGS = ENDINGS.map((ending) => ending + ENTRY_END);

const PREFIX_LENGTH = 9;
/** Asking for random numbers is slow, whatever their number. So those for many prefixes are drawn at once. */
const drawn = new Uint8Array(PREFIX_LENGTH * 64);
let used = drawn.length;

function renew(): void {
  if (used === drawn.length) {
    crypto.getRandomValues(drawn);
    used = 0;
  }
  prefix = "c";
  for (const end = used + PREFIX_LENGTH; used < end; used++) prefix += DIGITS[(drawn[used] as number) % DIGITS.length];
  count = 0;
}

/** An id for an instance. Fragments from several processes meet in one page, so a counter alone would not do. */
export function newId(): string {
  if (count === ENDINGS.length) renew();
  return prefix + ENDINGS[count++];
}

/** A new id with `ENTRY_END` after it. That is quicker to make than the id, which V8 would copy as it is so short. */
export function newEntry(): string {
  if (count === ENDINGS.length) renew();
  return prefix + ENTRY_ENDINGS[count++];
}

export const idInEntry = (entry: string): string => entry.slice(0, -ENTRY_END.length);
