import type { Engine } from "../engine.ts";
import { locate } from "../error.ts";
import type { Expression, Node, TagNode } from "../parse/tree.ts";
import { walk } from "../parse/walk.ts";
import { suspend } from "../runtime/bodies.ts";
import { print } from "../runtime/print.ts";
import type { Span, TemplateSource } from "../source.ts";
import { withTextInBranches } from "./branches.ts";
import { generateValue, type Use, Uses } from "./expressions.ts";
import { Module, type Program } from "./module.ts";
import { quote } from "./quote.ts";

/** Emits a stop for promises among `values`, and gives code for the values as they are afterwards. */
export type Wait = (values: readonly string[]) => string[];

/** The function being written. */
interface Draft {
  readonly lines: string[];
  /** Static text that is not yet in `lines`, so that neighbours merge. */
  text: string;
  /** The variables that it assigns, and whether the assignment reaches an outer variable of that name. */
  readonly assigned: Map<string, boolean>;
}

const CONSTANT = /^(?:c\d+|true|false|null|undefined|\(-?[\d.]+\)|"[^"]*")$/;

/**
 * Writes a template's JavaScript. Every body becomes a top-level function of the frame `f`, the scope `s` and the
 * output `o`, so the code is flat however deep the template nests. `at` is the site to blame for what is thrown.
 */
export class Generator {
  readonly engine: Engine;
  readonly source: TemplateSource;
  readonly module = new Module();
  /** Code that stands for a dotted name inside some tag, such as `block.super`. It gives a printable value. */
  readonly aliases = new Map<string, string | undefined>();
  readonly #memory = new Map<object, unknown>();
  readonly #defined = new Set<TagNode>();
  #draft: Draft = { lines: [], text: "", assigned: new Map() };

  constructor(engine: Engine, source: TemplateSource) {
    this.engine = engine;
    this.source = source;
  }

  generate(nodes: readonly Node[]): Program {
    walk(nodes, (node) => node.type === "tag" && this.#define(node));
    return this.module.finish(this.body(nodes));
  }

  /** A value that a tag's uses in this template share. */
  memory<T>(initial: () => T): T {
    if (!this.#memory.has(initial)) this.#memory.set(initial, initial());
    return this.#memory.get(initial) as T;
  }

  fail(error: Error, { start, end }: Span): never {
    throw locate(error, { source: this.source, start, end });
  }

  line(code: string): void {
    const draft = this.#draft;
    if (draft.text) draft.lines.push(`o.html += ${quote(draft.text)};`);
    draft.text = "";
    if (code) draft.lines.push(code);
  }

  text(text: string): void {
    this.#draft.text += text;
  }

  /** The name under which generated code finds one of the runtime's functions or classes. */
  ref(value: { readonly name: string }): string {
    return this.module.import(value, value.name.replace(/\W/g, ""));
  }

  call(callee: { readonly name: string }, ...args: readonly (string | number)[]): string {
    return `${this.ref(callee)}(${args.join(", ")})`;
  }

  site(span: Span): string {
    return this.module.constant(`sites[${this.module.siteIndex(span)}]`);
  }

  /** Blames `span` for whatever the following code throws. */
  at(span: Span): void {
    this.line(`at = ${this.module.siteIndex(span)};`);
  }

  value(expression: Expression, use: Use = Uses.value): string {
    return generateValue(this, expression, use);
  }

  /** Prints a value, or keeps it in `target` when the tag ends with `as name`. */
  result(value: string, span: Span, target?: string): void {
    if (target === undefined) this.line(`${this.call(print, "f, o", value, this.site(span))};`);
    else this.assign(target, value);
  }

  assign(name: string, value: string, isUpward = false): void {
    this.#draft.assigned.set(name, isUpward);
    this.line(`s = s.bind(${quote(name)}, ${value});`);
  }

  /** Writes nodes into the present function. */
  nodes(nodes: readonly Node[] = []): void {
    for (const node of withTextInBranches(nodes)) {
      if (node.type === "text") this.text(node.text);
      else if (node.type === "print") {
        this.at(node);
        this.result(this.value(node.value, Uses.print), node);
      } else {
        this.#define(node);
        node.syntax.generate(node, this);
      }
    }
  }

  /** Writes nodes as a function of their own, and gives its name. What they assign stays inside. */
  body(nodes: readonly Node[] = []): string {
    return this.function(() => this.nodes(nodes)).name;
  }

  /** Makes a function of what `write` emits. */
  function(write: () => void): { name: string; assigned: ReadonlyMap<string, boolean> } {
    const name = this.module.name("body");
    const { code, assigned } = this.#write(write);
    this.module.function(name, ["f", "s", "o"], this.#guarded(code));
    return { name, assigned };
  }

  /** Notes that the present function assigns what an inner one did. */
  inherit(assigned: Iterable<[string, boolean]>): void {
    for (const [name, isUpward] of assigned) this.#draft.assigned.set(name, isUpward);
  }

  /** The variables that the present function has assigned so far. */
  get assigned(): Map<string, boolean> {
    return this.#draft.assigned;
  }

  /**
   * Emits a tag that needs its values now. If one is a promise, the tag leaves a hole and goes on from that point
   * later. `wait` may only be called outside any JavaScript block, and each call replaces the values of the last.
   */
  waiting(span: Span, write: (wait: Wait) => void): void {
    const name = this.module.name("tag");
    const names = this.module.name("assigned");
    const site = this.module.siteIndex(span);
    let [steps, width] = [0, 0];
    const wait: Wait = (values) => {
      const changing = values.filter((value) => !CONSTANT.test(value));
      const locals = changing.map((_value, index) => `v${index}`);
      if (changing.length === 0) return [...values];
      width = Math.max(width, changing.length);
      this.line(changing.map((value, index) => `v${index} = ${value};`).join(" "));
      const stop = this.call(suspend, name, ++steps, `[${locals.join(", ")}]`, names, "sites[at], f, s, o");
      this.line(`if (${locals.map((local) => `${local} instanceof Promise`).join(" || ")}) return ${stop};`);
      this.line(`case ${steps}:`);
      let next = 0;
      return values.map((value) => (CONSTANT.test(value) ? value : `v${next++}`));
    };
    const { code, assigned } = this.#write(() => write(wait));
    if (steps > 0) this.module.statement(`const ${names} = ${quote([...assigned.keys()])};`);
    const parameters = ["f", "s", "o", "step", ...Array.from({ length: width }, (_value, index) => `v${index}`)];
    this.module.function(name, parameters, this.#guarded(`switch (step) {\ncase 0:\n${code}\n}`, site));
    this.inherit(assigned);
    this.line(`s = ${name}(f, s, o, 0);`);
  }

  #write(write: () => void): { code: string; assigned: Map<string, boolean> } {
    const outer = this.#draft;
    const draft: Draft = { lines: [], text: "", assigned: new Map() };
    this.#draft = draft;
    write();
    this.line("");
    this.#draft = outer;
    return { code: draft.lines.join("\n"), assigned: draft.assigned };
  }

  #guarded(code: string, site = -1): string {
    const rethrow = `throw ${this.call(locate, "error", "sites[at]", "o.place")};`;
    return `let at = ${site};\ntry {\n${code}\n} catch (error) { ${rethrow} }\nreturn s;`;
  }

  #define(node: TagNode): void {
    if (!node.syntax.define || this.#defined.has(node)) return;
    this.#defined.add(node);
    node.syntax.define(node, this);
  }
}
