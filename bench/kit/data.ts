export interface Person {
  id: number;
  name: string;
  email: string;
  active: boolean;
}

/** The data that `kit.json` describes. */
export function peopleOf(length: number): Person[] {
  return Array.from({ length }, (_item, id) => ({
    id,
    name: id % 5 ? `Person ${id}` : `O'Neil & Sons ${id}`,
    email: `person${id}@example.com`,
    active: id % 3 > 0,
  }));
}
