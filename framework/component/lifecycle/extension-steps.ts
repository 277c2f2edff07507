// The steps for the extensions' render hooks.

import type { SafeString } from "../../html/safe.ts";
import { attrsOf } from "../../runtime/component/attrs.ts";
import type { Lifecycle, Step, Wrapper } from "../../runtime/component/definition.ts";
import type { ComponentNode } from "../../runtime/component/node.ts";
import { Slot } from "../../runtime/component/slot.ts";
import { safeFrom } from "../../runtime/filters/filter.ts";
import type { Captured } from "../../runtime/render/capture.ts";
import { capture } from "../../runtime/render/capture.ts";
import type { Output } from "../../runtime/render/output.ts";
import { placeWith, type Read, type Watcher } from "../../runtime/render/place.ts";
import { atPlace, printRaw } from "../../runtime/render/print.ts";
import { Scope } from "../../runtime/render/scope.ts";
import { andThen, handled, promiseIfThenable } from "../../runtime/values/lift.ts";
import { guarded } from "../../runtime/values/rejections.ts";
import { type Dict, isDict } from "../../runtime/values/values.ts";
import { instanceOf } from "../base/component.ts";
import type { Applied, RenderHookContext } from "../base/extension.ts";
import type { Rendered } from "../base/types.ts";
import { sourcesOf } from "../recording/reads.ts";
import type { RenderRestOptions } from "../recording/recorder.ts";
import { Recorder } from "../recording/recorder.ts";
import { watch } from "../recording/watch.ts";
import { reviewStep } from "./render-hooks.ts";
import { captureRest, marksAfterwards, step, withAnswer } from "./steps.ts";

function hookContext({ context }: Applied, node: ComponentNode): RenderHookContext<Dict> {
  return { ...context, component: instanceOf(node) };
}

export function inputStep({ extension, context }: Applied): Wrapper {
  return (node, output, rest) => {
    const args = [...node.args];
    node.args = args;
    const answer = atPlace(node.caller, output, () =>
      extension.onComponentInput?.({
        ...context,
        // Made only on demand, since its class fields would see the inputs before they are checked.
        get component() {
          return instanceOf(node);
        },
        args,
        kwargs: node.kwargs,
        slots: node.slots,
      }),
    );
    withAnswer<Rendered>(node, output, answer, (at, result) => {
      const { slots } = node;
      const isUnchanged = (name: string): boolean => slots[name] instanceof Slot && slots[name].slotName === name;
      node.fills = Slot.fillsOf(slots).map((fill) => (isUnchanged(fill.name) && node.fill(fill.name)) || fill);
      node.extras.slots = undefined;
      guarded(node.kwargs);
      if (result === undefined || result === null) rest(node, at);
      else marksAfterwards(node, at, (_node, inner) => printRaw(node.caller, inner, result, node.site));
    });
  };
}

/** Class fields and `shouldRender` run before `aroundRender`, and what they read may end up in the output. */
export const earlyReadsStep = step((node) => {
  const reads: Read[] = [];
  node.watcher = watch(node.watcher, (read) => reads.push(read) > 0);
  node.extras.early = { reads, watcher: node.watcher };
});

export function aroundStep(applied: Applied): Step {
  return (node, output, next) => {
    const { base, extras } = node;
    const outer = node.watcher === extras.early?.watcher ? node.parent.watcher : node.watcher;
    let last: Captured | undefined;
    // The hook may render more than once, so each time starts from the same state.
    const renderRest = (watcher: Watcher | null, { only }: RenderRestOptions): Captured => {
      node.watcher = watcher;
      node.base = node.scope = only ? Scope.empty : base;
      node.marks = null;
      extras.template = extras.context = undefined;
      last = captureRest(next, node, output);
      return last;
    };
    const render = async (options: RenderRestOptions = {}): Promise<SafeString> =>
      output.capture.retain(await renderRest(outer, options));
    const recorder = recorderFor(node, output, outer, renderRest);
    const context = { ...applied.context, component: instanceOf(node), attrs: { ...attrsOf(node) }, recorder };
    const answer = atPlace(node.caller, output, () =>
      applied.extension.aroundRender?.(context, (options) => handled(render(options))),
    );
    withAnswer<Rendered>(node, output, answer, (at, result) =>
      printRaw(node.caller, at, result === undefined ? (last ?? renderRest(outer, {})) : result, node.site),
    );
  };
}

function recorderFor(
  node: ComponentNode,
  output: Output,
  watcher: Watcher | null,
  render: (watcher: Watcher, options: RenderRestOptions) => Captured,
): Recorder {
  const { definition, call, caller, fills, extras } = node;
  return new Recorder({
    frame: caller,
    place: placeWith(node.parent, { watcher }),
    output,
    earlyReads: extras.early?.reads ?? [],
    source: () => [
      sourcesOf(caller).ofComponent(definition),
      fills.length > 0 && call.site && sourcesOf(caller).ofBody(call.library, call.site, call.options.bodyEnd, caller),
    ],
    render,
  });
}

export function dataStep(applied: Applied): Step {
  return step(
    (node) => {
      const { extras, scope } = node;
      // A component may give the same object to every render, and what the hook adds belongs to this one.
      if (scope.data !== node.kwargs && isDict(scope.data))
        node.scope = (scope.parent as Scope).withData(copyOf(scope.data), node);
      node.jsData = copyOf(node.jsData);
      extras.cssData = copyOf(extras.cssData);
      return applied.extension.onComponentData?.({
        ...hookContext(applied, node),
        templateData: node.scope.data as Dict,
        jsData: node.jsData as Dict,
        cssData: extras.cssData as Dict,
      });
    },
    (node) => {
      guarded(node.scope.data);
      if (isDict(node.jsData) && Object.keys(node.jsData).length === 0) node.jsData = undefined;
    },
  );
}

/** Getters stay getters, and so run only if they are used. */
function copyOf(data: object = {}): object {
  if (!isDict(data)) return data;
  const members = Object.entries(Object.getOwnPropertyDescriptors(data)).map(([key, member]) => [
    key,
    { ...member, configurable: true, ...("value" in member && { writable: true }) },
  ]);
  return Object.create(Object.getPrototypeOf(data), Object.fromEntries(members));
}

export function renderedStep(applied: Applied): Step {
  return reviewStep((node, result, error) =>
    applied.extension.onComponentRendered?.({ ...hookContext(applied, node), result, error }),
  );
}

/** Shows a slot's output to each extension in turn. */
export function slotReviewer(extensions: readonly Applied[]): Lifecycle["reviewSlot"] {
  return (node, { name: slotName, fill, html, frame, output }) => {
    const slot = fill && node.slots[fill.name];
    const review = (applied: Applied, before: SafeString): Captured => {
      const answer = applied.extension.onSlotRendered?.({
        ...hookContext(applied, node),
        slotName,
        slot,
        result: before.toString(),
      });
      return andThen(promiseIfThenable(answer), (replacement) => {
        if (replacement === undefined || replacement === null) return before;
        const after = capture(output, (inner) => printRaw(frame, inner, replacement, undefined), node);
        return andThen(after, (text) => safeFrom([before, text], text.toString()));
      });
    };
    return extensions.reduce((result, applied) => andThen(result, (before) => review(applied, before)), html);
  };
}
