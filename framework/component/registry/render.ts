import type { Context } from "hono";
import { SafeString } from "../../html/safe.ts";
import { renderNode } from "../../runtime/component/calls.ts";
import { NO_FILLS } from "../../runtime/component/fills.ts";
import { ComponentNode } from "../../runtime/component/node.ts";
import { Slot } from "../../runtime/component/slot.ts";
import type { Frame } from "../../runtime/render/frame.ts";
import type { HeadContent } from "../../runtime/render/head.ts";
import type { Output } from "../../runtime/render/output.ts";
import { Render } from "../../runtime/render/render.ts";
import { Scope } from "../../runtime/render/scope.ts";
import { guarded, guardedCopy } from "../../runtime/values/rejections.ts";
import type { Dict } from "../../runtime/values/values.ts";
import type { RenderOptions } from "../base/types.ts";
import type { RecordedRender, RecordedSources } from "../recording/reads.ts";
import type { ComponentDefinition } from "./definition.ts";
import type { RegistryState } from "./state.ts";

/** A render in one registry. */
export class RegistryRender extends Render implements RecordedRender {
  readonly state: RegistryState;
  /** By `performance.now()`. A subscription to live updates starts here. */
  readonly startedAt: number;

  constructor(state: RegistryState, request: Context | undefined, processed: Dict) {
    super(state.settings, request, processed);
    this.state = state;
    this.startedAt = state.extensions.needsClock ? performance.now() : 0;
  }

  get sources(): RecordedSources {
    return this.state.sources;
  }

  renew(saved: string): string | undefined {
    let html: string | undefined = saved;
    for (const extension of this.state.extensions.all)
      if (extension.renewSaved && html !== undefined) html = extension.renewSaved(html, this.startedAt);
    return html;
  }
}

export function stateOfRender(render: Render): RegistryState {
  return (render as RegistryRender).state;
}

/** What output needs beside its text: a component's assets, or elements in the head. */
export type Need = ComponentDefinition | HeadContent;

export function needsOf(html: SafeString): readonly Need[] {
  return (SafeString.dependenciesOf(html) ?? []) as readonly Need[];
}

/** Renders a component that TypeScript asked for. */
export function writeComponent(
  definition: ComponentDefinition,
  options: RenderOptions,
  frame: Frame,
  output: Output,
): void {
  const { args, slots, context } = options;
  const kwargs = guardedCopy(options.kwargs);
  const fills = slots ? Slot.fillsOf(guarded(slots)) : NO_FILLS;
  const scope = context ? Scope.empty.withData(guarded(context)) : Scope.empty;
  const node = new ComponentNode(definition, definition.library.direct, kwargs, fills, frame, scope, output, null);
  if (args) node.args = guarded(args);
  renderNode(node, output);
}

/** The values that the options give a template. */
export function valuesIn({ args, kwargs, slots, context }: RenderOptions): object {
  return { args, kwargs, slots, context };
}
