// Walks a template, and each small component that it calls, with what the call tells about that component.

import type { TemplateSource } from "../../errors/source.ts";
import type { HtmlContext } from "../../html/context/context.ts";
import { isOrdinaryValue, isTextContext, isWord, takesWords } from "../../html/context/context.ts";
import { spells } from "../../runtime/component/call-site.ts";
import { isByContext } from "../../runtime/render/library.ts";
import type { StaticFill } from "../analyse/fills.ts";
import { staticFills } from "../analyse/fills.ts";
import type { Outline } from "../analyse/outline.ts";
import { isVariable, outlineOf } from "../analyse/outline.ts";
import type { Unit } from "../analyse/unit.ts";
import type { ComponentCall } from "../parse/known-tags.ts";
import { isTag, propsIn, splitName } from "../parse/known-tags.ts";
import type { SourceLibrary } from "../parse/library.ts";
import type { TagArguments } from "../parse/tag-reader.ts";
import type { Expression, Node, PrintNode, TagNode } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import { nodesIn, walk } from "../parse/walk.ts";
import { linkAttrs, linkHtmlAttrs } from "./attributes.ts";
import type { Facts } from "./facts.ts";
import { NO_FACTS, printedText, truthOf } from "./facts.ts";
import { linkForwarding } from "./forwarding.ts";
import { codeIn, linkInputs } from "./inputs.ts";
import type { Callee, InlinedCall, LinkedAttributes, LinkLibrary } from "./links.ts";
import { Links } from "./links.ts";

// These bound the code that linking can add to one template. They count nodes and levels.
const LARGEST_CALLEE = 200;
const LARGEST_COPIED_FILL = 40;
const MOST_ADDED = 5000;
export const DEEPEST = 16;

/** Where the walk is. */
interface Visit {
  readonly library: LinkLibrary;
  readonly unit: Unit;
  readonly links: Links;
  readonly facts: Facts;
  /** The templates of the inlined calls around it, outermost first. */
  readonly within: readonly (readonly Node[])[];
  /** How many inlined calls are around it, and how deep they nest in all. */
  readonly depth: number;
  readonly height: number;
  /** How many times the emitter will write it. */
  readonly copies: number;
}

export type ReadUnit = (library: SourceLibrary, source: TemplateSource) => Unit;

/** Also gives how deep the template nests once its calls are inlined. */
export function link(library: LinkLibrary, unit: Unit, read: ReadUnit): { links: Links; height: number } {
  const linker = new Linker(unit, read);
  const links = new Links();
  linker.nodes(unit.nodes, {
    library,
    unit,
    links,
    facts: NO_FACTS,
    within: [],
    depth: 0,
    height: unit.height,
    copies: 1,
  });
  return { links, height: linker.height };
}

const outlines = new WeakMap<readonly Node[], Outline>();

class Linker {
  height: number;
  readonly #root: Unit;
  readonly #read: ReadUnit;
  readonly #inlines: TagNode<string>[] = [];
  #added = 0;

  constructor(root: Unit, read: ReadUnit) {
    this.#root = root;
    this.#read = read;
    this.height = root.height;
    walk(root.nodes, (node) => isTag(node, "set_component") && this.#inlines.push(node));
  }

  nodes(nodes: readonly Node[], visit: Visit): void {
    for (const node of nodes) {
      if (node.type === "print") linkPrint(node, visit);
      else if (isTag(node, "component")) this.#call(node, visit);
      else if (isTag(node, "if")) this.#branches(node, visit);
      else if (node.type === "tag") this.#tag(node, visit);
    }
  }

  #tag(node: TagNode, visit: Visit): void {
    const { bodies, syntax } = node;
    const { links, facts, library } = visit;
    const attributes =
      isTag(node, "html_attrs") &&
      !library.mergesClasses &&
      isInTag(node, visit) &&
      linkHtmlAttrs(node.data, facts, library, visit.unit.markup.positions.get(node)?.tag ?? "");
    if (attributes) linkAttributes(node, attributes, links);
    if (isTag(node, "slot") && isInText(node, visit)) linkSlot(node, visit);
    // A tag of the app's may give its body any variables.
    for (const body of bodies) this.nodes(body, syntax.definition ? apart(visit, false) : visit);
  }

  #branches({ data: tests, bodies }: TagNode<readonly Expression[]>, visit: Visit): void {
    for (const [index, body] of bodies.entries()) {
      const test = tests[index];
      const truth = test && truthOf(test, visit.facts);
      if (test && truth !== undefined) visit.links.tests.set(test, truth);
      if (truth !== false) this.nodes(body, visit);
      if (truth) return;
    }
  }

  #call(node: TagNode<ComponentCall>, visit: Visit): void {
    const fills = staticFills(node);
    const inner = (fills && this.#inline(node, fills, visit)) ?? visit;
    // In django scope a fill sees the component's data over its caller's.
    const inFill = apart(
      { ...visit, depth: inner.depth, height: inner.height, copies: inner.copies },
      !!fills && !visit.library.isDjango,
    );
    for (const body of fills?.map(({ nodes }) => nodes) ?? node.bodies) this.nodes(body, inFill);
  }

  /** Links a call if it can, and gives the visit from which its fills will run. */
  #inline(node: TagNode<ComponentCall>, fills: readonly StaticFill[], visit: Visit): Visit | undefined {
    const name = literalText(node.data.name);
    const isWanted =
      name !== undefined && isInText(node, visit) && node.data.target === undefined && visit.depth < DEEPEST;
    const found = isWanted && this.#added < MOST_ADDED ? this.#find(name, node, visit) : undefined;
    if (!found || visit.within.includes(found.nodes)) return undefined;
    const { callee, unit, nodes } = found;
    const outline = outlines.get(nodes) ?? outlineOf(nodes);
    outlines.set(nodes, outline);
    // The general path checks where each of these ends.
    const isUnfinished =
      (isByContext(callee.library) && unit.markup.unfinished.has(nodes)) ||
      (isByContext(visit.library) && fills.some((fill) => visit.unit.markup.unfinished.has(fill.nodes)));
    const copies = copiesOf(fills, outline, callee);
    const forwarding = linkForwarding(node.data.args, visit.library, callee, visit.facts);
    const code = codeIn(node.data.args, visit.library, forwarding);
    const inputs = linkInputs(node.data.args, callee, propsIn(nodes)?.data.props ?? [], visit.facts, forwarding, code);
    if (!inputs || !copies || !outline.isSelfContained || isUnfinished || outline.size > LARGEST_CALLEE)
      return undefined;

    const constants = new Map([...inputs.constants].filter(([variable]) => !outline.bound.has(variable)));
    const facts = {
      constants,
      attrs: inputs.attrs,
      likelyAttrs: inputs.likelyAttrs,
      fills,
      mayBeHidden: !callee.isPlain,
      mayBeWatched: false,
    };
    const height = visit.height + unit.height + 2;
    const links = new Links();
    const inner = {
      ...visit,
      library: callee.library,
      unit,
      links,
      facts,
      within: [...visit.within, nodes],
      depth: visit.depth + 1,
      height,
    };
    const expected = callee.isPlain ? new Map() : constants;
    visit.links.calls.set(node, {
      callee,
      unit,
      nodes,
      links,
      completion: inputs.completion,
      attrs: inputs.attrs,
      forwarding,
      expected,
      scriptData: inputs.scriptData,
    });
    visit.links.usesAttrs ||= Boolean(forwarding?.mayBeHidden);
    this.#added += outline.size * visit.copies;

    const outer = this.height;
    this.height = height;
    this.nodes(nodes, inner);
    const deepest = this.height;
    this.height = Math.max(outer, deepest);
    return { ...inner, height: deepest, copies: visit.copies * copies };
  }

  #find(
    name: string,
    call: TagNode,
    { library, unit, links }: Visit,
  ): Pick<InlinedCall, "callee" | "unit" | "nodes"> | undefined {
    const inline =
      unit === this.#root && this.#inlines.findLast(({ start, data }) => start < call.start && spells(name, data));
    if (inline) {
      const nodes = inline.bodies[0] ?? [];
      const declared = new Set(propsIn(nodes)?.data.props.map((prop) => prop.name));
      const callee = { ...INLINE_COMPONENT, library, source: unit.source, declared };
      return call.start > (inline.bodyEnd ?? 0) && !declared.has("slot") ? { callee, unit, nodes } : undefined;
    }
    const callee = library.calleeOf(name);
    if (callee === null) links.calls.set(call, null);
    if (!callee || callee.declared?.has("slot")) return undefined;
    const read = this.#read(callee.library, callee.source);
    return { callee, unit: read, nodes: read.nodes };
  }
}

const INLINE_COMPONENT = {
  scopeAttribute: undefined,
  isPlain: true,
  steps: [],
  keepsAttrs: true,
  hints: {
    readsOnlyKwargs: false,
    holdsSlots: false,
    waits: false,
    shows: () => true,
    showsAttrs: () => false,
    scriptKeys: () => undefined,
  },
  marks: "none",
} as const;

/** The visit inside a body that something else runs. */
function apart(visit: Visit, keepsVariables: boolean): Visit {
  const hidden = keepsVariables ? {} : { constants: NO_FACTS.constants, likelyAttrs: undefined, mayBeHidden: true };
  return { ...visit, facts: { ...visit.facts, ...hidden, mayBeWatched: true } };
}

/** How often a fill is written at most. Zero where the fills are better off as functions, with their own calls linked. */
function copiesOf(fills: readonly StaticFill[], { slots, holdsSlot }: Outline, callee: Callee): number {
  let most = 1;
  for (const { name, nodes, fallbackName } of fills) {
    const uses = slots.filter((slot) => slot === name).length;
    const isHeld = callee.hints.holdsSlots || fallbackName !== "" || (holdsSlot && name === "default");
    if ((isHeld || uses > 1) && nodesIn(nodes).length > LARGEST_COPIED_FILL) return 0;
    most = Math.max(most, uses);
  }
  return most;
}

/** Under escaping by context, a thing is linked only where it needs no more than it does without. */
function isWhere(node: Node, { library, unit }: Visit, test: (context: HtmlContext) => boolean): boolean {
  const position = unit.markup.positions.get(node);
  return !isByContext(library) || (position !== undefined && test(position));
}

const isInText = (node: Node, visit: Visit): boolean => isWhere(node, visit, isTextContext);
const isInTag = (node: Node, visit: Visit): boolean =>
  isWhere(node, visit, ({ state }) => /^(?:name|tag|attribute)$/.test(state));

function linkAttributes(node: Node, attributes: LinkedAttributes, links: Links): void {
  links.attributes.set(node, attributes);
  links.usesAttrs ||= attributes.mayBeHidden;
  links.likelyAttrs ??= attributes.likely;
}

function linkPrint(node: PrintNode, visit: Visit): void {
  const { links, facts } = visit;
  const known = printedText(node.value, facts);
  const fits = (context: HtmlContext): boolean =>
    isTextContext(context) || isOrdinaryValue(context) || (takesWords(context) && isWord(known ?? ""));
  const text = isWhere(node, visit, fits) ? known : undefined;
  const attributes = isVariable(node.value, "attrs") && isInTag(node, visit) && linkAttrs(facts);
  if (text !== undefined) links.texts.set(node, text);
  else if (attributes) linkAttributes(node, attributes, links);
  else if (isVariable(node.value, "slot") && facts.fills && isInText(node, visit)) {
    const fill = facts.fills.find(({ name }) => name === "default");
    if (!fill?.fallbackName)
      links.slots.set(node, { fill, mayBeWatched: facts.mayBeWatched, mayBeHidden: facts.mayBeHidden });
  }
}

function linkSlot(node: TagNode<TagArguments>, { links, facts: { fills, mayBeWatched } }: Visit): void {
  const { args, flags } = node.data;
  const names = [literalText(splitName(args).name), flags.includes("default") && "default"];
  const [fill, second] = fills?.filter(({ name }) => names.includes(name)) ?? [];
  // The general path has the errors, and the fallback as a value.
  if (!fills || second || fill?.fallbackName || (!fill && flags.includes("required"))) return;
  links.slots.set(node, { fill, mayBeWatched, mayBeHidden: false });
}
