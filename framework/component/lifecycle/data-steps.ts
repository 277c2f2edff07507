// The steps from a component's inputs to its template's variables.

import { errors } from "../../errors/component.ts";
import type { Step } from "../../runtime/component/definition.ts";
import type { ComponentNode } from "../../runtime/component/node.ts";
import { applyProps, hasProps } from "../../runtime/component/props.ts";
import type { Template } from "../../runtime/render/template.ts";
import type { DataGuard } from "../../runtime/values/rejections.ts";
import { instanceOf } from "../base/component.ts";
import { step } from "./steps.ts";

function checkedData(node: ComponentNode, method: string, data: unknown): object | undefined {
  if (data === null || data === undefined) return undefined;
  if (typeof data !== "object" || Array.isArray(data))
    throw errors.invalid_result(node.name, method, data, "an object");
  return data instanceof Map ? Object.fromEntries(data) : data;
}

export function propsStep(names: readonly string[]): Step {
  return step((node) => {
    if (!hasProps(names, node.kwargs)) completeProps(node);
  });
}

function completeProps(node: ComponentNode): void {
  applyProps(node.template?.props ?? [], node.name, node.kwargs, node.frame(), node.base, node.output);
}

export const shouldRenderStep = step(
  (node) => instanceOf(node).shouldRender(),
  (_node, answer) => Boolean(answer),
  "shouldRender",
);

export const kwargsAsData = step((node) => {
  node.scope = node.base.withData(node.kwargs, node);
});

export function templateDataStep(props: readonly string[] | undefined, guard: DataGuard): Step {
  return step(
    (node) => instanceOf(node).getTemplateData(),
    (node, given) => {
      const { base, kwargs } = node;
      const data = checkedData(node, "getTemplateData", given) ?? {};
      guard.guard(data, kwargs, node.given);
      // What the template declares is there for it, whatever the class adds.
      const under = props ? base.withData(Object.fromEntries(props.map((name) => [name, kwargs[name]])), node) : base;
      node.scope = under.withData(data, node);
    },
    "getTemplateData",
  );
}

export const jsDataStep = step(
  (node) => instanceOf(node).getJsData(),
  (node, data) => {
    node.jsData = checkedData(node, "getJsData", data);
  },
  "getJsData",
);

export const cssDataStep = step(
  (node) => instanceOf(node).getCssData(),
  (node, data) => {
    node.extras.cssData = checkedData(node, "getCssData", data);
  },
);

export function templateStep(compile: (text: string) => Template): Step {
  return step(
    (node) => instanceOf(node).getTemplate(),
    (node, text) => {
      if (text === null || text === undefined) return;
      if (typeof text !== "string") throw errors.invalid_result(node.name, "getTemplate", text, "a template's source");
      node.extras.template = compile(text);
      completeProps(node);
    },
  );
}
