// The last phase writes a template's JavaScript. Every body, and every tag that may have to wait, becomes a top-level
// function, so the code is flat however deep the template nests. In each of them:
//   f, s, o   the frame, the scope and the output
//   m         the marks for root elements, or null
//   p         which literal text is pending (see draft.ts)
//   at        the index of the site to blame for what is thrown

import type { Span } from "../../errors/source.ts";
import { checkFinished } from "../../runtime/escaping/tracing.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { markBody } from "../../runtime/render/roots.ts";
import { fillSourcesOf } from "../analyse/fills.ts";
import type { Expression, Node, TagNode } from "../parse/tree.ts";
import { walk } from "../parse/walk.ts";
import type { LeaveIf } from "./draft.ts";
import { Draft } from "./draft.ts";
import type { Use } from "./expressions.ts";
import { emitValue, Uses } from "./expressions.ts";
import type { Level } from "./level.ts";
import { emitPrint, emitResult, emitTag, emitText } from "./markup.ts";
import type { Program } from "./module.ts";
import { Module } from "./module.ts";
import { namesIn, quote } from "./quote.ts";
import type { KnownMarks, Scene, Tag } from "./scene.ts";
import { emitWaiting, type Stops } from "./waiting.ts";

export class Emitter {
  readonly module = new Module();
  scene: Scene;
  marks: KnownMarks = "none";
  /** Set inside light code. */
  level: Level | undefined;
  readonly #memory = new Map<object, unknown>();
  readonly #defined = new Set<TagNode>();
  /** Bodies that have a name and no code yet. Writing them in turn keeps nested ones off the stack. */
  readonly #unwritten: (() => void)[] = [];
  /** The function being written. */
  draft: Draft = new Draft(this.module);

  constructor(scene: Scene) {
    this.scene = scene;
  }

  /** `weight` is how much stack a run may take, in levels of nesting. */
  program(weight: number): Program {
    const { module } = this;
    const { nodes } = this.scene.unit;
    module.statement(`template.weight = ${weight};`);
    module.statement(`template.fillSources = ${JSON.stringify(fillSourcesOf(nodes))};`);
    walk(nodes, (node) => node.type === "tag" && this.#define(node));
    module.statement(`template.body = ${this.body(nodes, "main")};`);
    for (const write of this.#unwritten) write();
    return module.finish();
  }

  /** A value that a tag's uses in this module share. */
  memory<T>(initial: () => T): T {
    if (!this.#memory.has(initial)) this.#memory.set(initial, initial());
    return this.#memory.get(initial) as T;
  }

  /** Writes with another scene, or with other marks. */
  within<T>(scene: Scene, marks: KnownMarks, write: () => T): T {
    const outer = [this.scene, this.marks] as const;
    [this.scene, this.marks] = [scene, marks];
    const result = write();
    [this.scene, this.marks] = outer;
    return result;
  }

  text(text: string): void {
    this.draft.text(text);
  }

  /** Code that may write output, or that opens or closes a block. */
  line(code: string): void {
    this.draft.flush();
    this.draft.lines.push(code);
  }

  /** Code that writes nothing, so that the text around it can join. */
  quiet(code: string): void {
    this.draft.lines.push(code);
  }

  /** Code that calls one of the runtime's functions. */
  call(callee: object, ...args: readonly (string | number)[]): string {
    return `${this.module.import(callee)}(${args.join(", ")})`;
  }

  site(span: Span): string {
    return `sites[${this.module.siteIndex(span, this.scene.names.source)}]`;
  }

  /** Blames `span` for whatever the following code throws. */
  at(span: Span): void {
    this.quiet(`at = ${this.module.siteIndex(span, this.scene.names.source, this.level?.inside)};`);
  }

  /** Writes at a level of light code, or outside any. */
  atLevel<T>(level: Level | undefined, write: () => T): T {
    const outer = this.level;
    this.level = level;
    const result = write();
    this.level = outer;
    return result;
  }

  /** Code for a value that needs the real frame, scope and place. `write` gets code for the operands. */
  generalValue(operands: readonly string[], write: (operands: string[]) => string): string {
    const names = operands.map((_operand, at) => `a${at}`);
    // A function of its own keeps rare code, and any closure in it, out of the usual path.
    const body = `return ${this.atLevel(undefined, () => write(names))};`;
    const name = this.module.function(this.module.name("general"), ["f, s, o", ...names].join(", "), body);
    return this.level
      ? `${this.level.spot}.run(${[name, ...operands].join(", ")})`
      : `${name}(${["f, s, o", ...operands].join(", ")})`;
  }

  /** The same for code that prints. It may use `v0` and the other values of the tag that it is in. */
  general(write: () => void): void {
    const { level } = this;
    if (!level) return void write();
    const name = this.module.name("general");
    const draft = this.writeIn(new Draft(this.module), () => this.atLevel(undefined, write));
    draft.flush();
    const values = ["m", ...namesIn(draft.lines.join(), /\bv\d+\b/g)].join(", ");
    this.module.function(name, `f, s, o, ${values}`, `let at = -1, p = 0;\n${draft.guarded()}`);
    this.line(`${level.spot}.run(${name}, ${values});`);
  }

  value(expression: Expression, use: Use = Uses.value): string {
    return emitValue(this, expression, use);
  }

  /** What is known of the marks for the roots that `node` prints. */
  marksAt(node: Node): KnownMarks {
    return this.scene.unit.markup.positions.get(node)?.isRoot ? this.marks : "none";
  }

  /** Code for those marks, or without a node for those of the present body. */
  marksFor(node?: Node): string {
    return (node ? this.marksAt(node) : this.marks) === "none" ? "null" : "m";
  }

  /** Prints a value, or keeps it in `target` when the tag ends with `as name`. */
  result(value: string, node: Node, target?: string): void {
    if (target === undefined) emitResult(this, value, node);
    else this.assign(target, value);
  }

  assign(name: string, value: string, isUpward = false): void {
    this.draft.assigned.set(name, isUpward);
    this.quiet(`s = s.bind(${quote(name)}, ${value});`);
  }

  /** The variables that the present function has assigned so far. */
  get assigned(): Map<string, boolean> {
    return this.draft.assigned;
  }

  /** Notes that the present function assigns what an inner one did. */
  inherit(assigned: Iterable<[string, boolean]>): void {
    for (const [name, isUpward] of assigned) this.draft.assigned.set(name, isUpward);
  }

  /** Writes nodes into the present function. */
  nodes(nodes: readonly Node[] = []): void {
    for (const node of nodes) {
      if (node.type === "text") emitText(this, node);
      else if (node.type === "print") emitPrint(this, node);
      else {
        if (!this.scene.caller) this.#define(node);
        emitTag(this, node);
      }
    }
  }

  /** Writes another template's body into the present function. The caller restores `s`, so its assignments stay inside. */
  inlined(nodes: readonly Node[]): void {
    const draft = this.draft;
    const { assigned } = draft;
    draft.assigned = new Map();
    if (this.marks === "none" || !this.scene.unit.markup.unbalanced.has(nodes)) this.nodes(nodes);
    else this.general(() => this.line(`${this.body(nodes)}(f, s, o, m);`));
    draft.assigned = assigned;
  }

  /** Writes nodes as a `Body`, and gives its name. What they assign stays inside. */
  body(nodes: readonly Node[] = [], hint = "body"): string {
    const { scene } = this;
    const name = this.module.name(hint);
    const isUnbalanced = scene.unit.markup.unbalanced.has(nodes);
    const write = (): void => {
      if (isUnbalanced) this.quiet(`if (m !== null) return ${this.call(markBody, name, "f, s, o, m")};`);
      this.nodes(nodes);
      this.#checkEnd(nodes);
    };
    this.#unwritten.push(() => this.within(scene, isUnbalanced ? "none" : "some", () => this.function(write, name)));
    return name;
  }

  /** The same for a body that is only ever captured, and so has no marks. */
  captured(nodes: readonly Node[] = []): string {
    return this.within(this.scene, "none", () => this.function(() => this.nodes(nodes)).name);
  }

  /** Makes a `Body` of what `write` emits. It has the marks of the present one. */
  function(
    write: () => void,
    name = this.module.name("body"),
  ): { name: string; assigned: ReadonlyMap<string, boolean> } {
    const draft = this.writeIn(new Draft(this.module), () => this.atLevel(undefined, write));
    draft.flush();
    this.module.function(name, "f, s, o, m", `let at = -1, p = 0;\n${draft.guarded()}\nreturn s;`);
    return { name, assigned: draft.assigned };
  }

  /** Emits alternatives, none of which waits in this function. */
  block(write: (leaveIf: LeaveIf) => void): void {
    const label = this.module.name("block");
    this.draft.beforeBranching();
    this.quiet(`${label}: {`);
    this.draft.alternatives(`break ${label}`, write);
    this.quiet("}");
  }

  choose(condition: string, yes: () => void, no: () => void = () => {}): void {
    this.block((leaveIf) => {
      leaveIf(condition, yes);
      no();
    });
  }

  /** Emits a tag that needs its values now. If one is a promise, the tag leaves a hole and goes on from that point later. */
  waiting(node: TagNode, write: (stops: Stops) => void, hint: string = node.syntax.name): void {
    emitWaiting(this, node, write, hint);
  }

  #checkEnd(nodes: readonly Node[]): void {
    const { library, unit } = this.scene;
    const last = nodes.at(-1);
    if (!last || !isByContext(library) || !unit.markup.unfinished.has(nodes)) return;
    this.at({ start: Math.max(last.start, last.end - 1), end: last.end });
    this.quiet(`${this.call(checkFinished, "o")};`);
  }

  writeIn(draft: Draft, write: () => void): Draft {
    const outer = this.draft;
    this.draft = draft;
    write();
    this.draft = outer;
    return draft;
  }

  #define(node: TagNode): void {
    const tag = node.syntax as Tag;
    if (!tag.define || this.#defined.has(node)) return;
    this.#defined.add(node);
    tag.define(node, this);
  }
}
