// The two built-in components, each of which has a step of its own in place of a template.

import { errors } from "../../errors/component.ts";
import { isResponseError } from "../../errors/template-error.ts";
import { callComponent } from "../../runtime/component/calls.ts";
import type { Wrapper } from "../../runtime/component/definition.ts";
import { renderFill } from "../../runtime/component/fills.ts";
import type { ComponentNode } from "../../runtime/component/node.ts";
import { descend } from "../../runtime/render/bodies.ts";
import { capture } from "../../runtime/render/capture.ts";
import type { Output } from "../../runtime/render/output.ts";
import { printHtml } from "../../runtime/render/print.ts";
import { printRoot } from "../../runtime/render/roots.ts";
import { resolved } from "../../runtime/values/resolve.ts";
import { originalOf } from "./render-hooks.ts";
import { attempt } from "./steps.ts";

/** The static under which a class has that step. */
export const OWN_STEP = Symbol("own step");

export const ownStepOf = (componentClass: object | undefined): Wrapper | undefined =>
  (componentClass as { [OWN_STEP]?: Wrapper } | undefined)?.[OWN_STEP];

/** `{% component "dynamic" is=name ... %}` renders the component that `is` names, with all the other inputs. */
export function renderDynamic(node: ComponentNode, output: Output): void {
  const { is, ...kwargs } = node.kwargs;
  if (is === undefined || is === null)
    throw errors.invalid_input(node.name, "kwargs", ["is: needs a component's name or class"]);
  const { call, fills, args, caller, outer, marks } = node;
  descend(output, (inner) => callComponent(call, is, fills, args, kwargs, caller, outer, inner, marks));
}

/** Renders its content, or if that fails its fallback: a slot with `error` as its data, or a kwarg of text. */
export function renderErrorFallback(node: ComponentNode, output: Output): void {
  const { base, marks } = node;
  const content = node.fill("content") ?? node.fill("default");
  const fallback = node.fill("fallback");
  const text = node.kwargs.fallback;
  if (fallback && text !== undefined)
    throw errors.invalid_input(node.name, "kwargs", ["fallback: it is given as a slot too"]);
  if (!content) return;

  const render = () =>
    capture(output, (inner) => renderFill(content, node, node.caller.locale, base, inner, null, null, marks));
  attempt(node, output, render, ({ html, error }, at) => {
    if (html) printHtml(at, html);
    // An HTTPException is an answer, such as a redirect to the login, and not a failure.
    else if (isResponseError(error)) throw error;
    else if (fallback)
      renderFill(fallback, node, node.caller.locale, base, at, { error: originalOf(error) }, null, marks);
    else printRoot(node.caller.escaping(true), at, resolved(text), node.site, marks);
  });
}
