// The built-in components, each of which has a step of its own in place of a template.

import { errors } from "../../errors/component.ts";
import { isResponseError } from "../../errors/template-error.ts";
import type { SafeString } from "../../html/safe.ts";
import { callComponent } from "../../runtime/component/calls.ts";
import type { Wrapper } from "../../runtime/component/definition.ts";
import { renderFill } from "../../runtime/component/fills.ts";
import type { ComponentNode } from "../../runtime/component/node.ts";
import { descend } from "../../runtime/render/bodies.ts";
import { capture, captureInStream } from "../../runtime/render/capture.ts";
import { allFinished, Deferred, deferredIn } from "../../runtime/render/deferred.ts";
import { attributesOf, instanceIds, type Marks } from "../../runtime/render/marks.ts";
import type { Output } from "../../runtime/render/output.ts";
import { printHtml } from "../../runtime/render/print.ts";
import { printRoot } from "../../runtime/render/roots.ts";
import { resolved } from "../../runtime/values/resolve.ts";
import type { Dict } from "../../runtime/values/values.ts";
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

/** Whether a class is one of the two that take `content` and a `fallback`. */
export const hasFallback = (componentClass: object | undefined): boolean =>
  [renderErrorFallback, renderSuspense].some((step) => step === ownStepOf(componentClass));

/** Ways to write the content, if there is any, and the fallback, which is a slot or a kwarg of text. */
function partsOf(node: ComponentNode): {
  writeContent: ((into: Output) => void) | undefined;
  writeFallback(into: Output, data: Dict, marks: Marks | null): void;
} {
  const { base, caller } = node;
  const content = node.fill("content") ?? node.fill("default");
  const fallback = node.fill("fallback");
  const text = node.kwargs.fallback;
  if (fallback && text !== undefined)
    throw errors.invalid_input(node.name, "kwargs", ["fallback: it is given as a slot too"]);
  return {
    writeContent:
      content && ((into: Output): void => renderFill(content, node, caller.locale, base, into, null, null, node.marks)),
    writeFallback(into: Output, data: Dict, marks: Marks | null): void {
      if (fallback) renderFill(fallback, node, caller.locale, base, into, data, null, marks);
      else printRoot(caller.escaping(true), into, resolved(text), node.site, marks);
    },
  };
}

/** Renders its content, or if that fails its fallback, which has `error` as its data. */
export function renderErrorFallback(node: ComponentNode, output: Output): void {
  const { writeContent, writeFallback } = partsOf(node);
  if (!writeContent) return;
  const recover = (into: Output, error: unknown): void => {
    // An HTTPException is an answer, such as a redirect to the login, and not a failure.
    if (isResponseError(error)) throw error;
    if (into.render.failure !== undefined) throw into.render.failure;
    writeFallback(into, { error: originalOf(error) }, node.marks);
  };
  attempt(
    node,
    output,
    () => captureInStream(output, writeContent),
    ({ html, error }, at) => {
      const deferred = html && at.capture.isStreamed ? deferredIn(html) : [];
      if (!html) recover(at, error);
      else if (deferred.length === 0) printHtml(at, html);
      else {
        const outcome = allFinished(deferred).then(
          () => undefined,
          (late: unknown) => captureInStream(at, (into) => recover(into, late), node),
        );
        new Deferred(html, outcome).print(at);
      }
    },
  );
}

/** In a stream, lets the page go on with the fallback while the content is not ready. Elsewhere it is its content. */
export function renderSuspense(node: ComponentNode, output: Output): void {
  const { writeContent, writeFallback } = partsOf(node);
  const content = writeContent && output.capture.isStreamed && captureInStream(output, writeContent);
  if (!(content instanceof Promise)) {
    if (content) printHtml(output, content);
    else writeContent?.(output);
    return;
  }
  const { marks } = node;
  // An instance starts on the content, so the fallback gets only its CSS variables.
  const variables = marks?.variables ? { head: "", instances: "", tail: "", variables: marks.variables } : null;
  const fallback = capture(output, (into) => writeFallback(into, {}, variables));
  const defer = (at: Output, interim: SafeString): void =>
    new Deferred(interim, content, instanceIds(attributesOf(marks))).print(at);
  if (fallback instanceof Promise) output.wait(Promise.race([fallback, content]), node.site, defer);
  else defer(output, fallback);
}
