/** The digits that count. Every id has the same length, so that one can be found in the middle of a word. */
export const ID_COUNTER_LENGTH = 2;
/** Every value of those digits. Looking one up is far quicker than converting a counter. */
const ENDINGS = Array.from({ length: 36 ** ID_COUNTER_LENGTH }, (_item, index) =>
  index.toString(36).padStart(ID_COUNTER_LENGTH, "0"),
);
let prefix = "";
let count = ENDINGS.length;

/** How an instance's entry in its marks ends, where it has no data. */
export const ENTRY_END = "']";
const ENTRY_ENDINGS = ENDINGS.map((ending) => ending + ENTRY_END);

function renew(): void {
  prefix = Array.from(crypto.getRandomValues(new Uint16Array(9))).reduce((id, n) => id + (n % 36).toString(36), "c");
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
