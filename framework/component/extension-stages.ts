// The stages for the extensions' render hooks.
import type { SafeString } from "../html/safe.ts";
import { andThen } from "../template/runtime/lift.ts";
import { printRaw } from "../template/runtime/print.ts";
import { Scope } from "../template/runtime/scope.ts";
import type { Dict } from "../template/runtime/values.ts";
import { instanceOf } from "./component.ts";
import type { RenderHookContext, RenderRestOptions } from "./extension.ts";
import type { Applied } from "./extension-set.ts";
import type { ComponentNode } from "./node.ts";
import { reviewStage } from "./render-hooks.ts";
import { Slot } from "./slot.ts";
import { captureRest, type Stage, step } from "./stages.ts";
import type { Rendered } from "./types.ts";

export function hookContext({ context }: Applied, node: ComponentNode): RenderHookContext<Dict> {
  return { ...context, component: instanceOf(node) };
}

export function inputStage(applied: Applied): Stage {
  return step<Rendered>(
    (node) => {
      const args = [...node.args];
      node.args = args;
      return applied.extension.onComponentInput?.({
        ...hookContext(applied, node),
        args,
        kwargs: node.kwargs,
        slots: node.slots,
      });
    },
    (node, result, output) => {
      printRaw(node.caller, output, result, node.site);
      const { slots } = node;
      const isUnchanged = (name: string): boolean => slots[name] instanceof Slot && slots[name].slotName === name;
      node.fills = Slot.fillsOf(slots).map((fill) => (isUnchanged(fill.name) && node.fill(fill.name)) || fill);
      delete node.extras.slots;
      return result === undefined || result === null;
    },
  );
}

export function aroundStage(applied: Applied): Stage {
  return (next) => (node, output) => {
    const render = async ({ only, onRead }: RenderRestOptions = {}): Promise<SafeString> => {
      const outer = node.watcher;
      if (only) node.base = node.scope = Scope.empty;
      if (onRead) {
        node.watcher = (read) => {
          onRead(read);
          outer?.(read);
        };
      }
      return andThen(captureRest(next, node, output), (html) => output.capture.retain(html));
    };
    printRaw(node.caller, output, applied.extension.aroundRender?.(hookContext(applied, node), render), node.site);
  };
}

export function dataStage(applied: Applied): Stage {
  return step((node) => {
    const { extras } = node;
    const templateData = (node.scope.data ?? {}) as Dict;
    extras.jsData ??= {};
    extras.cssData ??= {};
    return applied.extension.onComponentData?.({
      ...hookContext(applied, node),
      templateData,
      jsData: extras.jsData as Dict,
      cssData: extras.cssData as Dict,
    });
  });
}

export function renderedStage(applied: Applied): Stage {
  return reviewStage((node, result, error) =>
    applied.extension.onComponentRendered?.({ ...hookContext(applied, node), result, error }),
  );
}
