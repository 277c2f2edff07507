// Each piece of output has a cost, whatever its length. So literal text is written as late as it can be, and joins the
// text after it. Where paths with different texts meet, the variable `p` says which of them is pending.
import { locate } from "../../errors/template-error.ts";
import type { Module } from "./module.ts";
import { quote } from "./quote.ts";

/** These bound the copies of text that joining can add to the code. */
const MOST_TEXTS = 8;
const MOST_COPIED = 600;
/** V8 copies a shorter string, where it links to one of this length. */
const SHORTEST_LINKED = 13;

/** Runs `write` if `condition` holds, and then goes on after the alternatives. */
export type LeaveIf = (condition: string, write: () => void) => void;

/** The function being written. */
export class Draft {
  readonly lines: string[] = [];
  /** The variables that it assigns, and whether the assignment reaches an outer variable of that name. */
  assigned = new Map<string, boolean>();
  /** The text that is still to be written: one of these, as `p` says. */
  pending: readonly string[];
  readonly #module: Module;

  constructor(module: Module, pending: readonly string[] = [""]) {
    this.#module = module;
    this.pending = pending;
  }

  text(text: string): void {
    if (this.pending.length > 1 && this.#size() + text.length * this.pending.length > 2 * MOST_COPIED) this.flush();
    this.pending = this.pending.map((before) => before + text);
  }

  /** Code for the text that is pending. */
  get pendingText(): string {
    const { pending } = this;
    return pending.length > 1 ? `${this.#module.constant(quote(pending), "texts")}[p]` : quote(pending[0] ?? "");
  }

  flush(): void {
    const { pending } = this;
    // V8 appends a long literal without a call. The last text is that of the path which met nothing unusual.
    const last = pending.length - 1;
    if (last > 0 && (pending[last] as string).length >= SHORTEST_LINKED)
      this.lines.push(
        `if (p === ${last}) o.html += ${quote(pending[last] as string)};`,
        `else o.html += ${this.pendingText};`,
      );
    else if (last > 0 || pending[0]) this.lines.push(`o.html += ${this.pendingText};`);
    this.pending = [""];
  }

  /** Writes the text now if it is too long to copy into each of several paths. */
  beforeBranching(): void {
    if (this.#size() > MOST_COPIED || this.pending.length > MOST_TEXTS / 2) this.flush();
  }

  /** Paths that meet again. `texts` are those that other paths to the same point leave pending. */
  alternatives(exit: string, write: (leaveIf: LeaveIf) => void, texts: string[] = []): void {
    const arrive = (): void => {
      if (texts.length + this.pending.length > MOST_TEXTS) this.flush();
      const { pending } = this;
      const known = pending.length === 1 ? texts.indexOf(pending[0] as string) : -1;
      const first = known < 0 ? texts.push(...pending) - pending.length : known;
      if (pending.length === 1 || first > 0) this.lines.push(`p ${pending.length === 1 ? "=" : "+="} ${first};`);
    };
    write((condition, inner) => {
      const { pending } = this;
      this.lines.push(`if (${condition}) {`);
      inner();
      arrive();
      this.lines.push(`${exit};`, "}");
      this.pending = pending;
    });
    arrive();
    this.pending = texts;
  }

  /** Its code, with a place given to whatever that throws. */
  guarded(): string {
    const located = `${this.#module.import(locate)}(error, sites[at], o.place)`;
    return `try {\n${this.lines.join("\n")}\n} catch (error) {\nthrow ${located};\n}`;
  }

  #size(): number {
    return this.pending.reduce((size, text) => size + text.length, 0);
  }
}
