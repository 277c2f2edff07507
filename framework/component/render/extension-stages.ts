// The stages for the extensions' render hooks.
import type { SafeString } from "../../html/safe.ts";
import type { Captured } from "../../template/runtime/capture.ts";
import { handled } from "../../template/runtime/lift.ts";
import type { Output } from "../../template/runtime/output.ts";
import { placeWith, type Read, type Watcher } from "../../template/runtime/place.ts";
import { atPlace, printRaw } from "../../template/runtime/print.ts";
import { Scope } from "../../template/runtime/scope.ts";
import { type Dict, isDict } from "../../template/runtime/values.ts";
import { attrsOf } from "../attrs.ts";
import { instanceOf } from "../component.ts";
import type { RenderHookContext, RenderRestOptions } from "../extension.ts";
import { bodySource, componentFingerprint } from "../recording/fingerprints.ts";
import { Recorder } from "../recording/recorder.ts";
import { watch } from "../recording/watch.ts";
import type { Applied } from "../registry/extension-set.ts";
import { Slot } from "../slots/slot.ts";
import type { Rendered } from "../types.ts";
import { markAfterwards } from "./asset-stages.ts";
import type { ComponentNode } from "./node.ts";
import { reviewStage } from "./render-hooks.ts";
import { action, captureRest, type Stage, step, withAnswer } from "./stages.ts";

function hookContext({ context }: Applied, node: ComponentNode): RenderHookContext<Dict> {
  return { ...context, component: instanceOf(node) };
}

export function inputStage({ extension, context }: Applied): Stage {
  return step<Rendered>(
    (node) => {
      const args = [...node.args];
      node.args = args;
      return atPlace(node.caller, node.output, () =>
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
    },
    (node, result, output) => {
      const { slots } = node;
      const isUnchanged = (name: string): boolean => slots[name] instanceof Slot && slots[name].slotName === name;
      node.fills = Slot.fillsOf(slots).map((fill) => (isUnchanged(fill.name) && node.fill(fill.name)) || fill);
      node.extras.slots = undefined;
      if (result === undefined || result === null) return true;
      markAfterwards((_node, inner) => printRaw(node.caller, inner, result, node.site))(node, output);
      return false;
    },
  );
}

/** Class fields and `shouldRender` run before `aroundRender`, and what they read may end up in the output. */
export const earlyReadsStage = action((node) => {
  const reads: Read[] = [];
  node.watcher = watch(node.watcher, (read) => reads.push(read) > 0);
  node.extras.early = { reads, watcher: node.watcher };
});

export function aroundStage(applied: Applied): Stage {
  return (next) => (node, output) => {
    const { base, extras } = node;
    const outer = node.watcher === extras.early?.watcher ? node.parent.watcher : node.watcher;
    let last: Captured | undefined;
    // The hook may render more than once, so each time starts from the same state.
    const renderRest = (watcher: Watcher | null, { only }: RenderRestOptions): Captured => {
      node.watcher = watcher;
      node.base = node.scope = only ? Scope.empty : base;
      node.marks = null;
      node.template = node.plan.template;
      extras.context = undefined;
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
      componentFingerprint(definition),
      fills.length > 0 && call.site && bodySource(call.library, call.site, call.bodyEnd, caller),
    ],
    render,
  });
}

export function dataStage(applied: Applied): Stage {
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

export function renderedStage(applied: Applied): Stage {
  return reviewStage((node, result, error) =>
    applied.extension.onComponentRendered?.({ ...hookContext(applied, node), result, error }),
  );
}
