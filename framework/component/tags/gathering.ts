// Finding the fills in the body of a component tag: at compile time where that can be done, else by running the body.
import type { Generator } from "../../template/compile/generator.ts";
import { quote } from "../../template/compile/quote.ts";
import { parseName } from "../../template/names.ts";
import { isBlank, isTag, literalText, type Node, type TagNode } from "../../template/parse/tree.ts";
import type { Body } from "../../template/runtime/bodies.ts";
import { capture } from "../../template/runtime/capture.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import { andThen } from "../../template/runtime/lift.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import { blockTag } from "../../template/tags/block.ts";
import { extendsTag } from "../../template/tags/extends.ts";
import { includeTag } from "../../template/tags/include.ts";
import { commentTag } from "../../template/tags/literal.ts";
import { partialTag } from "../../template/tags/partial.ts";
import type { Template } from "../../template/template.ts";
import { errors } from "../errors.ts";
import { bodyFill, type Fill, NO_FILLS } from "../slots/fills.ts";
import { fillTag, generateStaticFill, staticFill } from "./fill.ts";

/** What a component or a slot prints while fills are gathered. It need not render to show that there is content. */
export const SOME_CONTENT = "content";

/** Where the fills of some nodes might come from. */
interface Sources {
  hasFills: boolean;
  /** Whether they use blocks or partials, whose content is in this template or one that extends it. */
  hasDefinitions: boolean;
  /** The templates that they include or extend. Null is one whose name is not known. */
  readonly templates: (string | null)[];
}

const holdsFills = new WeakMap<Template, boolean>();

/** Code for the fills of a component tag, or a promise of them. */
export function generateFills(code: Generator, call: TagNode): string {
  const content = (call.bodies[0] ?? []).filter((node) => !isBlank(node) && !isTag(node, commentTag));
  if (content.length === 0) return code.module.import(NO_FILLS, "noFills");
  const known = content.flatMap((node) => {
    const fill = isTag(node, fillTag) && staticFill(node);
    return fill ? { node, ...fill } : [];
  });
  if (known.length === content.length && new Set(known.map(({ name }) => name)).size === known.length) {
    return code.module.constant(
      `[${known.map((fill) => generateStaticFill(code, fill.node, fill.name, fill.dataName, fill.fallbackName))}]`,
    );
  }
  const { hasFills, hasDefinitions, templates } = sourcesOf(content);
  const body = code.body(call.bodies[0]);
  const implicit = code.module.constant(`[${code.call(bodyFill, '"default"', body, "template.weight")}]`);
  if (hasFills) return code.call(gather, body, implicit, "f, s, o");
  if (!hasDefinitions && templates.length === 0) return implicit;
  const mayFill = code.call(
    mayBringFills,
    "template",
    `${hasDefinitions}`,
    code.module.constant(quote(templates)),
    "f",
  );
  return `(${mayFill} ? ${code.call(probe, body, implicit, "f, s, o")} : ${implicit})`;
}

function sourcesOf(
  nodes: readonly Node[],
  found: Sources = { hasFills: false, hasDefinitions: false, templates: [] },
): Sources {
  for (const node of nodes) {
    if (node.type !== "tag" || node.syntax.name === "component") continue;
    found.hasFills ||= node.syntax === fillTag;
    found.hasDefinitions ||= node.syntax === blockTag || node.syntax === partialTag;
    if (node.syntax === includeTag || node.syntax === extendsTag)
      found.templates.push(literalText(node.expressions[0]) ?? null);
    for (const body of node.bodies) sourcesOf(body, found);
  }
  return found;
}

/** Whether a body must be run to see if it has fills. Saying no spares most bodies from being run twice. */
function mayBringFills(
  template: Template,
  hasDefinitions: boolean,
  names: readonly (string | null)[],
  frame: Frame,
): boolean {
  return (
    (hasDefinitions && (frame.lineage ?? [template]).some(mayHoldFills)) ||
    names.some((name) => mayLoadFills(template, name))
  );
}

function mayLoadFills({ engine, source }: Template, name: string | null): boolean {
  try {
    const loaded = name === null ? null : engine.find(parseName(name, source.base ?? source.name).path);
    return loaded === null || (loaded !== undefined && mayHoldFills(loaded));
  } catch {
    // The include reports this itself, if it is reached.
    return false;
  }
}

function mayHoldFills(template: Template): boolean {
  if (!holdsFills.has(template)) {
    // A template may include itself.
    holdsFills.set(template, false);
    const { hasFills, templates } = sourcesOf(template.nodes);
    holdsFills.set(template, hasFills || templates.some((name) => mayLoadFills(template, name)));
  }
  return holdsFills.get(template) as boolean;
}

/** HTML comments may stand between fills. */
export function isOnlyComments(html: string): boolean {
  return html.replace(/<!--.*?-->/gs, "").trim() === "";
}

type Fills = readonly Fill[] | Promise<readonly Fill[]>;

/** Runs the body for its fills. If it has none but prints something, the body itself is the default fill. */
function gather(
  body: Body,
  implicit: readonly Fill[],
  frame: Frame,
  scope: Scope,
  output: Output,
  fills: Fill[] = [],
): Fills {
  const printed = capture(output, (inner) => {
    inner.capture.gathered = fills;
    body(frame, scope, inner);
  });
  return andThen(printed, (html) => {
    if (html.trim() === "") return fills;
    if (fills.length === 0) return implicit;
    if (!isOnlyComments(html.toString())) throw errors.content_beside_fills();
    return fills;
  });
}

/** Like `gather`, for a body that is probably plain content, and may need variables that only its slot gives it. */
function probe(body: Body, implicit: readonly Fill[], frame: Frame, scope: Scope, output: Output): Fills {
  const fills: Fill[] = [];
  const orImplicit = (error?: unknown): readonly Fill[] => {
    if (fills.length > 0 && error !== undefined) throw error;
    return fills.length > 0 ? fills : implicit;
  };
  try {
    const gathered = gather(body, implicit, frame, scope, output, fills);
    return gathered instanceof Promise ? gathered.then(() => orImplicit(), orImplicit) : orImplicit();
  } catch (error) {
    return orImplicit(error);
  }
}
