// The stages from a component's data to its template's output.
import { enter } from "../../template/runtime/bodies.ts";
import { Frame } from "../../template/runtime/frame.ts";
import { andThen } from "../../template/runtime/lift.ts";
import type { Output } from "../../template/runtime/output.ts";
import { print } from "../../template/runtime/print.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import type { Dict } from "../../template/runtime/values.ts";
import { instanceOf } from "../component.ts";
import { errors } from "../errors.ts";
import { applyProps, hasProps, type Props, propsOf } from "../props.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import { cssDeclarations } from "../roots/css-variables.ts";
import { instanceWriter } from "../roots/instance-entry.ts";
import { markRoots, nestMarks, variableEntries } from "../roots/marks.ts";
import { variantFor } from "../roots/variants.ts";
import type { ComponentNode } from "./node.ts";
import { captureRest, type Draw, type Stage, step } from "./stages.ts";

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
  return (next) => (node, output) => {
    if (!hasProps(props, node.kwargs)) applyProps(props, node.name, node.kwargs, frameFor(node), node.base, output);
    next(node, output);
  };
}

export const shouldRenderStage = step(
  (node) => instanceOf(node).shouldRender(),
  (_node, answer) => Boolean(answer),
);

export const instanceStage: Stage = (next) => (node, output) => {
  instanceOf(node);
  next(node, output);
};

export const kwargsAsData: Stage = (next) => (node, output) => {
  node.scope = node.base.withData(node.kwargs, node);
  next(node, output);
};

export const templateDataStage = step(
  (node) => instanceOf(node).getTemplateData(),
  (node, data) => {
    const { props } = node.plan;
    // What the template declares is there for it, whatever the class adds.
    const under = props
      ? node.base.withData(Object.fromEntries(props.map(([name]) => [name, node.kwargs[name]])), node)
      : node.base;
    node.scope = under.withData(checkedData(node, "getTemplateData", data) ?? {}, node);
  },
);

export const jsDataStage = step(
  (node) => instanceOf(node).getJsData(),
  (node, data) => {
    node.extras.jsData = checkedData(node, "getJsData", data);
  },
);

export const cssDataStage = step(
  (node) => instanceOf(node).getCssData(),
  (node, data) => {
    node.extras.cssData = checkedData(node, "getCssData", data);
  },
);

export const dynamicTemplateStage = step(
  (node) => instanceOf(node).getTemplate(),
  (node, text, output) => {
    if (text === null || text === undefined) return;
    if (typeof text !== "string") throw errors.invalid_result(node.name, "getTemplate", text, "a template's source");
    node.template = node.definition.library.fromString(text, node.name).variant(node.plan.variant);
    const props = propsOf(node.template);
    if (props) applyProps(props, node.name, node.kwargs as Dict, frameFor(node), node.base, output);
  },
);

/** Notes that the output needs this component's assets, and works out the marks for its roots. */
export function assetsStage(definition: ComponentDefinition): Stage {
  const writeInstance = definition.source("js") && instanceWriter(definition.classId);
  return (next) => (node, output) => {
    const { extras } = node;
    output.require(definition);
    const instances = writeInstance ? writeInstance(node.id, extras.jsData) : "";
    const variables = extras.cssData ? variableEntries(cssDeclarations(node.name, extras.cssData)) : "";
    if (instances || variables) node.marks = nestMarks({ instances, variables }, node.marks);
    next(node, output);
  };
}

/** Takes the node's marks off, and puts them on the finished output of the later stages, which may not be a template's. */
export const markAfterwards: Stage = (next) => (node, output) => {
  const { marks } = node;
  node.marks = null;
  if (!marks) next(node, output);
  else
    print(
      node.caller,
      output,
      andThen(captureRest(next, node, output), (html) => markRoots(html, marks)),
      node.site,
    );
};

const drawPart = markAfterwards((node, output) => drawTemplate(node, output));

export function drawTemplate(node: ComponentNode, output: Output, scope: Scope = node.scope): void {
  const renderable = node.template;
  if (!renderable) return;
  const { template } = renderable;
  if (node.marks === null) enter(renderable.body, template.weight, frameFor(node), scope, output);
  else if (renderable !== template) drawPart(node, output);
  else enter(template.variant(variantFor(node.marks)).body, template.weight, frameFor(node), scope, output);
}

/** `kwargsAsData` and `drawTemplate` in one, for the many components that need nothing between the two. */
export function drawWithKwargs(node: ComponentNode, output: Output): void {
  const scope = node.base.withData(node.kwargs, node);
  node.scope = scope;
  drawTemplate(node, output, scope);
}

/** The static under which a built-in component has its own way to draw, in place of a template. */
export const DRAW = Symbol("draw");

export type DrawnByItself = { readonly [DRAW]?: Draw };
