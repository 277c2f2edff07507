export interface Link {
  href: string;
  label: string;
  isCurrent: boolean;
}

export interface Task {
  id: number;
  name: string;
  owner: string;
  isDone: boolean;
  canEdit: boolean;
}

export interface Note {
  id: number;
  subject: string;
  text: string;
  canEdit: boolean;
}

export interface Project {
  name: string;
  links: Link[];
  crumbs: Link[];
  tasks: Task[];
  notes: Note[];
}

export const TABS = ["Tasks", "Notes"];
export const COLUMNS = ["Done", "Task", "Status", "Actions"];
export const ACTIONS = ["Copy", "Archive"];

const listOf = <Item>(length: number, item: (id: number) => Item): Item[] =>
  Array.from({ length }, (_item, id) => item(id));

const linkTo = (id: number): Link => ({ href: `/projects/${id}`, label: `Project ${id}`, isCurrent: id === 2 });

/** At scale 1, our page has 325 instances of 36 classes, and 277 kB. */
export function projectOf(scale: number): Project {
  return {
    name: "Harbour & Quay",
    links: listOf(7, linkTo),
    crumbs: listOf(4, linkTo),
    tasks: listOf(10 * scale, (id) => ({
      id,
      name: `Survey berth ${id}`,
      owner: id % 5 ? `Person ${id}` : "O'Neil & Sons",
      isDone: id % 3 === 0,
      canEdit: id % 4 < 3,
    })),
    notes: listOf(6 * scale, (id) => ({
      id,
      subject: `Site visit ${id}`,
      text: `The tide was ${id % 3 ? "low" : "<2 m"}. ${"We walked the wall, and marked the stones that need new mortar. ".repeat(85)}`,
      canEdit: id % 3 > 0,
    })),
  };
}
