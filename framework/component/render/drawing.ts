// The stages from a component's data to its template's output.
import { enter } from "../../template/runtime/bodies.ts";
import { Frame } from "../../template/runtime/frame.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import type { Dict } from "../../template/runtime/values.ts";
import type { Renderable } from "../../template/template.ts";
import { instanceOf } from "../component.ts";
import { errors } from "../errors.ts";
import { applyProps, hasProps, type Props, propsOf } from "../props.ts";
import { withMarks, withOwnInstance } from "../roots/variants.ts";
import { markAfterwards } from "./asset-stages.ts";
import { type Literals, withLiterals } from "./literals.ts";
import type { ComponentNode } from "./node.ts";
import { action, type Draw, type Stage, step } from "./stages.ts";

function frameFor(node: ComponentNode): Frame {
  return new Frame(node.caller.render, node.caller.autoescape, node, node.plan.variant);
}

function checkedData(node: ComponentNode, method: string, data: unknown): object | undefined {
  if (data === null || data === undefined) return undefined;
  if (typeof data !== "object" || Array.isArray(data))
    throw errors.invalid_result(node.name, method, data, "an object");
  return data instanceof Map ? Object.fromEntries(data) : data;
}

export function propsStage(props: Props): Stage {
  return action((node, output) => {
    if (!hasProps(props, node.kwargs)) applyProps(props, node.name, node.kwargs, frameFor(node), node.base, output);
  });
}

export const shouldRenderStage = step("shouldRender", (_node, answer) => Boolean(answer));

export const instanceStage = action((node) => void instanceOf(node));

export const kwargsAsData = action((node) => {
  node.scope = node.base.withData(node.kwargs, node);
});

export const templateDataStage = step("getTemplateData", (node, data) => {
  const { props } = node.plan;
  // What the template declares is there for it, whatever the class adds.
  const under = props ? node.base.withData(propsIn(props, node.kwargs), node) : node.base;
  node.scope = under.withData(checkedData(node, "getTemplateData", data) ?? {}, node);
});

function propsIn(props: Props, kwargs: Dict): Dict {
  return Object.fromEntries(props.map(([name]) => [name, kwargs[name]]));
}

export const jsDataStage = step("getJsData", (node, data) => {
  node.jsData = checkedData(node, "getJsData", data);
});

export const cssDataStage = step("getCssData", (node, data) => {
  node.extras.cssData = checkedData(node, "getCssData", data);
});

export const dynamicTemplateStage = step("getTemplate", (node, text, output) => {
  if (text === null || text === undefined) return;
  if (typeof text !== "string") throw errors.invalid_result(node.name, "getTemplate", text, "a template's source");
  node.template = node.definition.library.fromString(text, node.name).variant(node.plan.variant);
  const props = propsOf(node.template);
  if (props) applyProps(props, node.name, node.kwargs as Dict, frameFor(node), node.base, output);
});

const drawPart = markAfterwards((node, output) => drawTemplate(node, output));

export function drawTemplate(node: ComponentNode, output: Output, scope: Scope = node.scope): void {
  const renderable = node.template;
  if (!renderable) return;
  const { template } = renderable;
  if (node.marks === null) enter(renderable.body, template.weight, frameFor(node), scope, output);
  else if (renderable !== template) drawPart(node, output);
  else enter(template.variant(withMarks).body, template.weight, frameFor(node), scope, output);
}

/**
 * `drawTemplate` for a class whose renders mostly run one body: its own template's, with no marks or, if `head`
 * is given, with its own instance as the innermost. As a constant, that body can be inlined.
 */
export function drawUsually(own: Renderable | null, head: string | undefined, literals: Literals): Draw {
  const isMarked = head !== undefined;
  if (!own || (isMarked && own !== own.template)) return drawTemplate;
  const variants = [isMarked ? withOwnInstance(head) : null, literals.length > 0 ? withLiterals(literals) : null];
  const template = variants.reduce((plain, variant) => plain.variant(variant), own.template);
  const { body } = own === own.template ? template : own;
  const { weight } = template;
  return (node, output) => {
    const { marks } = node;
    if (node.template === own && (isMarked ? marks?.head === head && marks.variables === "" : marks === null))
      enter(body, weight, frameFor(node), node.scope, output);
    else drawTemplate(node, output);
  };
}

/** The static under which a built-in component has its own way to draw, in place of a template. */
export const DRAW = Symbol("draw");

export type DrawnByItself = { readonly [DRAW]?: Draw };
