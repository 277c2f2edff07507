import { andThen } from "../values/lift.ts";
import { hasMember } from "../values/members.ts";

/** One run of a `{% for %}`. */
export interface Loop {
  /** The passes that the tag's code makes now go from `first` up to this. Unless it is streamed, those are all. */
  length: number;
  first: number;
  /** What a streamed loop can only promise. */
  readonly stream: StreamedLoop | undefined;
  /** The scope at the tag, where the enclosing loop is found. */
  outer: Scope;
  /** What tags such as `ifchanged` remember for the length of the loop. */
  state: Map<unknown, unknown> | undefined;
  /** The `Spot` of each pass that has needed one. */
  spots?: Map<number, object>;
}

export interface StreamedLoop {
  isLast(index: number): boolean | Promise<boolean>;
  /** Asking for it reads all the items. */
  total(): Promise<number>;
  /** Keeps these variables for the next pass. */
  carry(scope: Scope, names: readonly string[]): void;
}

/** A search longer than this many links leaves shortcuts behind, so that deep trees do not take quadratic time. */
export const NEAR = 32;
const shortcuts = new WeakMap<Scope, Map<string, Scope | null>>();

/**
 * The variables at one point of a render: a chain of links, innermost first. Links never change, so a fill or an
 * async part keeps its scope by keeping a reference. Every link has the same shape, which keeps lookups fast.
 */
export class Scope {
  static readonly empty = new Scope(null, "", undefined, null, null, 0);

  declare readonly parent: Scope | null;
  /** The one variable that this link binds, or "". */
  declare readonly name: string;
  /** That variable's value. For a link with `data`, whoever the data belongs to. */
  declare readonly value: unknown;
  /** An object whose members are all variables. */
  declare readonly data: object | null;
  declare readonly loop: Loop | null;
  declare readonly index: number;

  constructor(
    parent: Scope | null,
    name: string,
    value: unknown,
    data: object | null,
    loop: Loop | null,
    index: number,
  ) {
    this.parent = parent;
    this.name = name;
    this.value = value;
    this.data = data;
    this.loop = loop;
    this.index = index;
  }

  bind(name: string, value: unknown): Scope {
    return new Scope(this, name, value, null, null, 0);
  }

  withData(data: object, owner?: unknown): Scope {
    return new Scope(this, "", owner, data, null, 0);
  }

  withItem(name: string, item: unknown, loop: Loop, index: number): Scope {
    return new Scope(this, name, item, null, loop, index);
  }

  /** The links from here down to `base`, laid over `other` instead. */
  moved(base: Scope, other: Scope): Scope {
    const links: Scope[] = [];
    for (let link: Scope = this; link !== base && link.parent; link = link.parent) links.push(link);
    return links.reduceRight(
      (to, link) => new Scope(to, link.name, link.value, link.data, link.loop, link.index),
      other,
    );
  }

  /** Whether this link itself has the variable. */
  holds(name: string): boolean {
    return this.data ? hasMember(this.data, name) : this.name === name || (this.loop !== null && name === "forloop");
  }

  /** The value of a variable that this link holds. */
  read(name: string): unknown {
    if (this.data) return Reflect.get(this.data, name);
    return this.loop && this.name !== name ? forloopOf(this.loop, this.index) : this.value;
  }

  /** The innermost link that holds the variable. */
  find(name: string): Scope | null {
    let link: Scope | null = this;
    for (let left = NEAR; link && left > 0; link = link.parent, left--) if (link.holds(name)) return link;
    return link && findFar(link, name);
  }

  names(): Set<string> {
    const names = new Set<string>();
    for (let link: Scope | null = this; link; link = link.parent) {
      if (link.name) names.add(link.name);
      if (link.loop) names.add("forloop");
      for (const key in link.data) names.add(key);
    }
    return names;
  }
}

function findFar(start: Scope, name: string): Scope | null {
  const stops: Scope[] = [];
  let link: Scope | null = start;
  for (let steps = 0; link && !link.holds(name); link = link.parent, steps++) {
    const known: Scope | null | undefined = shortcuts.get(link)?.get(name);
    if (known !== undefined) {
      link = known;
      break;
    }
    if (steps % NEAR === NEAR - 1) stops.push(link);
  }
  for (const stop of stops) shortcuts.set(stop, (shortcuts.get(stop) ?? new Map()).set(name, link));
  return link;
}

function forloopOf(loop: Loop, index: number): Forloop {
  const forloop = new Forloop(loop, index);
  const { stream } = loop;
  if (!stream) return forloop;
  const left = (past: number) => ({ get: () => andThen(stream.total(), (total) => total - past) });
  return Object.defineProperties(forloop, {
    last: { get: () => stream.isLast(index) },
    length: left(0),
    revcounter: left(index),
    revcounter0: left(index + 1),
  });
}

class Forloop {
  readonly counter: number;
  readonly counter0: number;
  readonly revcounter: number;
  readonly revcounter0: number;
  readonly first: boolean;
  readonly last: boolean;
  readonly length: number;
  readonly #outer: Scope;

  constructor({ length, outer }: Loop, index: number) {
    this.counter = index + 1;
    this.counter0 = index;
    this.revcounter = length - index;
    this.revcounter0 = length - index - 1;
    this.first = index === 0;
    this.last = index === length - 1;
    this.length = length;
    this.#outer = outer;
  }

  get parentloop(): unknown {
    return this.#outer.find("forloop")?.read("forloop");
  }
}
