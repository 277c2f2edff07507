// Follows the HTML in a template's literal text through its branches and loops.
import type { HtmlContext } from "../../html/context/context.ts";
import { ContextScanner } from "../../html/context/context.ts";
import { canBeRoot } from "../../runtime/render/marks.ts";
import { rendersTemplate } from "../parse/known-tags.ts";
import type { Node, PrintNode, TagNode, TextNode } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import { expressionsOf } from "../parse/walk.ts";

/** A place in a start tag where attributes can be added. */
export interface AttributePoint {
  readonly offset: number;
  readonly isRoot: boolean;
}

/** Where in the HTML a value or a tag prints. */
export interface Position extends HtmlContext {
  readonly isRoot: boolean;
}

/** A root is outside every element of its body: the template, a fill, a block or a fallback. */
export interface Markup {
  readonly points: ReadonlyMap<TextNode, readonly AttributePoint[]>;
  readonly positions: ReadonlyMap<Node, Position>;
  /** Where the content of a page's `<body>` starts and ends, so that placing assets need not look into it. */
  readonly bodyEdges: ReadonlyMap<TextNode, readonly number[]>;
  /** The bodies whose roots only their finished output can show. */
  readonly unbalanced: ReadonlySet<readonly Node[]>;
  /** The bodies that end inside a tag, a comment or a raw element. */
  readonly unfinished: ReadonlySet<readonly Node[]>;
  /** The tags whose branches end in contexts that cannot meet. */
  readonly conflicts: ReadonlySet<TagNode>;
}

/** `start` is where the nodes print, if that is not in text. */
export function analyseMarkup(nodes: readonly Node[], start?: HtmlContext): Markup {
  const markup: Findings = {
    points: new Map(),
    positions: new Map(),
    bodyEdges: new Map(),
    unbalanced: new Set(),
    unfinished: new Set(),
    conflicts: new Set(),
  };
  new BodyReader(markup, start ? ContextScanner.at(start) : new ContextScanner()).read(nodes);
  return markup;
}

interface Findings extends Markup {
  readonly points: Map<TextNode, AttributePoint[]>;
  readonly positions: Map<Node, Position>;
  readonly bodyEdges: Map<TextNode, number[]>;
  readonly unbalanced: Set<readonly Node[]>;
  readonly unfinished: Set<readonly Node[]>;
  readonly conflicts: Set<TagNode>;
}

class BodyReader {
  readonly #found: Findings;
  #html: ContextScanner;
  #isBalanced = true;
  #roots = 0;
  /** Another template at the root may open an element that this one closes. */
  #hasTemplateAtRoot = false;
  /** Just after the name of the tag that the position is in. */
  #afterName: [TextNode, number] | undefined;
  /** Whether that tag has an unquoted value that may be empty, and would take what is added after it. */
  #mayLackValue = false;

  constructor(found: Findings, html: ContextScanner) {
    this.#found = found;
    this.#html = html;
  }

  read(body: readonly Node[]): void {
    this.#visit(body, "");
    const isSure = this.#isBalanced && this.#html.isAtRoot && !(this.#hasTemplateAtRoot && this.#roots > 1);
    if (!isSure) this.#found.unbalanced.add(body);
    if (this.#html.state !== "text") this.#found.unfinished.add(body);
  }

  /** `after` is the literal text that follows the body, if that is known. */
  #visit(body: readonly Node[], after: string | undefined): void {
    for (const [index, node] of body.entries()) {
      if (node.type === "text") {
        this.#text(node);
        continue;
      }
      this.#strings(node);
      const next = body[index + 1];
      const following = next ? (next.type === "text" ? next.text : undefined) : after;
      this.#mayLackValue ||= this.#html.state === "equals";
      if (node.type === "print" || !node.syntax.flow) this.#unknown(node, following);
      else if (node.syntax.flow === "never") this.#apart(node);
      else if (node.syntax.flow === "once") for (const inner of node.bodies) this.#visit(inner, following);
      else this.#branches(node, following);
      if (node.type === "tag" && node.syntax.flow === "branch") this.#place(node, following);
    }
  }

  #text(node: TextNode): void {
    const html = this.#html;
    const edges: number[] = [];
    const wasInBody = html.open[0] === "body" || html.open[1] === "body";
    html.feed(node.text, (offset, name, isRoot) => {
      if (name === "body") edges.push(node.text.indexOf(">", offset) + 1);
      const followsValue = this.#mayLackValue && node.text.slice(0, offset).trim() === "";
      const [within, at] = (followsValue && this.#afterName) || [node, offset];
      this.#mayLackValue = false;
      if (!canBeRoot(name)) return;
      if (isRoot) this.#roots++;
      const points = this.#found.points.get(within) ?? [];
      this.#found.points.set(within, points);
      if (!points.some((point) => point.offset === at)) points.push({ offset: at, isRoot });
    });
    const end = (wasInBody || edges.length > 0) && !html.open.includes("body") ? node.text.lastIndexOf("</body") : -1;
    if (end >= 0) edges.push(end);
    if (edges.length > 0) this.#found.bodyEdges.set(node, edges);
    if (html.nameEnd >= 0) this.#afterName = [node, html.nameEnd];
  }

  /** A string argument that holds markup is HTML of its own. */
  #strings(node: Node): void {
    for (const expression of expressionsOf(node)) {
      if (expression.type !== "interpolation" || !expression.isHtml) continue;
      const found: Findings = { ...this.#found, points: new Map(), unbalanced: new Set(), unfinished: new Set() };
      new BodyReader(found, new ContextScanner()).read(expression.nodes);
    }
  }

  #place(node: Node, after: string | undefined): void {
    this.#found.positions.set(node, { ...this.#html.context(after), isRoot: this.#html.isAtRoot });
  }

  #unknown(node: PrintNode | TagNode, after: string | undefined): void {
    if (node.type === "tag") this.#apart(node);
    this.#place(node, after);
    if (this.#html.isAtRoot) {
      this.#roots++;
      this.#hasTemplateAtRoot ||= rendersTemplate(node);
    }
    const literal = node.type === "print" && this.#html.state !== "text" ? literalText(node.value) : undefined;
    if (literal === undefined) this.#html.feedValue();
    else this.#html.feed(literal);
    if (this.#html.state === "name") this.#afterName = undefined;
  }

  /** The bodies of a component or a block print somewhere else, and leave the state here as it was. */
  #apart({ bodies }: TagNode): void {
    // In a script or an attribute they hold no elements, and their values are escaped once they have rendered.
    const isMarkup = this.#html.state === "text";
    const found = isMarkup ? this.#found : { ...this.#found, points: new Map(), conflicts: new Set<TagNode>() };
    for (const body of bodies) new BodyReader(found, new ContextScanner()).read(body);
  }

  #branches(node: TagNode, after: string | undefined, isAgain = false): void {
    const before = this.#html;
    const isLoop = node.syntax.flow === "loop";
    const ends = isLoop ? [before.clone()] : [];
    for (const body of node.bodies) {
      this.#html = before.clone();
      this.#visit(body, isLoop ? undefined : after);
      ends.push(this.#html);
    }
    const [first = before, ...others] = ends;
    this.#isBalanced &&= others.every((end) => end.agreesWith(first));
    // As in `i<n;i++`: this is a block or an include for a script, and is escaped once it has rendered there.
    const isScript = before.state !== "text" && /[;)]/.test(before.tag);
    if (!others.every((end) => first.merge(end)) && !isScript) this.#found.conflicts.add(node);
    this.#html = first;
    // A loop's second pass starts where its first ended.
    const hasMoved = JSON.stringify(first.context("")) !== JSON.stringify(before.context(""));
    if (isLoop && hasMoved && !isAgain) this.#branches(node, after, true);
  }
}
