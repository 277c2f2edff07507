// Follows the HTML in a template's literal text through its branches and loops.
import { HtmlScanner } from "../../html/scanner.ts";
import { canBeRoot } from "../../runtime/render/marks.ts";
import { rendersTemplate } from "../parse/known-tags.ts";
import type { Node, PrintNode, TagNode, TextNode } from "../parse/tree.ts";

/** A place in a start tag where attributes can be added. */
export interface AttributePoint {
  readonly offset: number;
  readonly isRoot: boolean;
}

/** Where in the HTML a value or a tag prints. */
export interface Position extends Pick<HtmlScanner, "state" | "tag" | "attribute"> {
  readonly isRoot: boolean;
}

/** A root is outside every element of its body: the template, a fill, a block or a fallback. */
export interface Markup {
  readonly points: ReadonlyMap<TextNode, readonly AttributePoint[]>;
  readonly positions: ReadonlyMap<Node, Position>;
  /** The bodies whose roots only their finished output can show. */
  readonly unbalanced: ReadonlySet<readonly Node[]>;
}

export function analyseMarkup(nodes: readonly Node[]): Markup {
  const markup = { points: new Map(), positions: new Map(), unbalanced: new Set<readonly Node[]>() };
  new BodyReader(markup, new HtmlScanner()).read(nodes);
  return markup;
}

interface Findings extends Markup {
  readonly points: Map<TextNode, AttributePoint[]>;
  readonly positions: Map<Node, Position>;
  readonly unbalanced: Set<readonly Node[]>;
}

class BodyReader {
  readonly #found: Findings;
  #html: HtmlScanner;
  #isBalanced = true;
  #roots = 0;
  /** Another template at the root may open an element that this one closes. */
  #hasTemplateAtRoot = false;
  /** Just after the name of the tag that the position is in. */
  #afterName: [TextNode, number] | undefined;
  /** Whether that tag has an unquoted value that may be empty, and would take what is added after it. */
  #mayLackValue = false;

  constructor(found: Findings, html: HtmlScanner) {
    this.#found = found;
    this.#html = html;
  }

  read(body: readonly Node[]): void {
    this.#visit(body);
    const isSure = this.#isBalanced && this.#html.isAtRoot && !(this.#hasTemplateAtRoot && this.#roots > 1);
    if (!isSure) this.#found.unbalanced.add(body);
  }

  #visit(body: readonly Node[]): void {
    for (const node of body) {
      if (node.type === "text") {
        this.#text(node);
        continue;
      }
      this.#mayLackValue ||= this.#html.state === "equals";
      if (node.type === "print" || !node.syntax.flow) this.#unknown(node);
      else if (node.syntax.flow === "never") this.#apart(node);
      else if (node.syntax.flow === "once") for (const inner of node.bodies) this.#visit(inner);
      else this.#branches(node);
      if (node.type === "tag" && node.syntax.flow === "branch") this.#place(node);
    }
  }

  #text(node: TextNode): void {
    const html = this.#html;
    html.feed(node.text, (offset, name, isRoot) => {
      const followsValue = this.#mayLackValue && node.text.slice(0, offset).trim() === "";
      const [within, at] = (followsValue && this.#afterName) || [node, offset];
      this.#mayLackValue = false;
      if (!canBeRoot(name)) return;
      if (isRoot) this.#roots++;
      const points = this.#found.points.get(within) ?? [];
      this.#found.points.set(within, points);
      if (points.at(-1)?.offset !== at) points.push({ offset: at, isRoot });
    });
    if (html.nameEnd >= 0) this.#afterName = [node, html.nameEnd];
  }

  #place(node: Node): void {
    const { state, tag, attribute, isAtRoot } = this.#html;
    this.#found.positions.set(node, { state, tag, attribute, isRoot: isAtRoot });
  }

  #unknown(node: PrintNode | TagNode): void {
    if (node.type === "tag") this.#apart(node);
    this.#place(node);
    if (this.#html.isAtRoot) {
      this.#roots++;
      this.#hasTemplateAtRoot ||= rendersTemplate(node);
    }
    this.#html.feed("x");
    if (this.#html.state === "name") this.#afterName = undefined;
  }

  /** The bodies of a component or a block print somewhere else, and leave the state here as it was. */
  #apart({ bodies }: TagNode): void {
    for (const body of bodies) new BodyReader(this.#found, this.#html.clone([])).read(body);
  }

  #branches(node: TagNode): void {
    const before = this.#html;
    before.endWord();
    const ends = node.syntax.flow === "loop" ? [before] : [];
    for (const body of node.bodies) {
      this.#html = before.clone();
      this.#visit(body);
      this.#html.endWord();
      ends.push(this.#html);
    }
    this.#html = ends[0] ?? before;
    this.#isBalanced &&= ends.every((end) => end.agreesWith(this.#html));
  }
}
