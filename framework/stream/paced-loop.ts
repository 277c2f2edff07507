// A `{% for %}` over an async iterable, which takes each item only when there is room for its text.
import type { Site } from "../errors/source.ts";
import { Repeater } from "../runtime/render/bodies.ts";
import type { Output } from "../runtime/render/output.ts";
import type { Loop, Scope, StreamedLoop } from "../runtime/render/scope.ts";
import { LOOP } from "../runtime/tags/loops.ts";
import { handled } from "../runtime/values/lift.ts";

/** How many passes may be waiting for their own data at once. */
const WINDOW = 64;

/** One answer of the iterator. Whoever needs the one after it first asks for it. */
interface Link {
  readonly result: Promise<IteratorResult<unknown>>;
  next?: Link;
}

export class PacedLoop extends Repeater implements StreamedLoop {
  readonly #iterator: AsyncIterator<unknown>;
  /** Gives a promise while the stream has enough text that nobody has read. */
  readonly #room: () => Promise<void> | undefined;
  /** The link of the latest pass. */
  #link: Link = { result: Promise.resolve({ done: false, value: undefined }) };
  #total: Promise<number> | undefined;
  /** Resolves once the passes of the window before the present one are written. */
  #earlier: Promise<void> | undefined;
  declare private loop: Loop;
  declare private scope: Scope;
  declare private start: Scope;

  constructor(source: AsyncIterable<unknown>, room: () => Promise<void> | undefined) {
    super();
    this.#iterator = source[Symbol.asyncIterator]();
    this.#room = room;
  }

  override repeat(...[output, scope, site, run, finish]: Parameters<Repeater["repeat"]>): void {
    const loop: Loop = { length: 0, first: 0, stream: this, outer: scope, state: undefined };
    this.loop = loop;
    this.scope = this.start = scope;
    const forget = output.render.ending.onStop(() => handled(Promise.resolve().then(() => this.#iterator.return?.())));
    const pass = (hole: Output, { done, value }: IteratorResult<unknown>): void => {
      this.#link = this.#after(this.#link);
      loop.first = done ? loop.length : loop.length++;
      // The run with no items writes `{% empty %}` if that is due, and gives the scope after the loop.
      const after = run(hole, this.scope, Object.assign(done ? [] : [value], { [LOOP]: loop }));
      if (done) {
        forget();
        finish(after);
      } else this.#wait(hole, site, pass);
    };
    this.#wait(output, site, pass);
  }

  isLast(index: number): boolean | Promise<boolean> {
    return index === this.loop.length - 1 && handled(this.#after(this.#link).result.then(({ done }) => done === true));
  }

  total(): Promise<number> {
    this.#total ??= handled(this.#count());
    return this.#total;
  }

  carry(scope: Scope, names: readonly string[]): void {
    this.scope = names.reduce((kept, name) => {
      const link = scope.find(name);
      return link ? kept.bind(name, link.read(name)) : kept;
    }, this.start);
  }

  async #count(): Promise<number> {
    let count = this.loop.length;
    for (let link = this.#after(this.#link); !(await link.result).done; link = this.#after(link)) count++;
    return count;
  }

  #after(link: Link): Link {
    link.next ??= { result: handled(link.result.then((result) => (result.done ? result : this.#iterator.next()))) };
    return link.next;
  }

  #wait(output: Output, site: Site, pass: (hole: Output, result: IteratorResult<unknown>) => void): void {
    let gate = this.#room();
    if (this.loop.length % WINDOW === 0) {
      gate = this.#earlier?.then(this.#room) ?? gate;
      this.#earlier = output.turn();
    }
    const next = (): Link["result"] => this.#after(this.#link).result;
    output.wait(gate ? gate.then(next) : next(), site, pass);
  }
}
