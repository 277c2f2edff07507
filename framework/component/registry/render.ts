import type { Context } from "hono";
import { SafeString } from "../../html/safe.ts";
import { renderNode } from "../../runtime/component/calls.ts";
import { NO_FILLS } from "../../runtime/component/fills.ts";
import { ComponentNode, NO_ARGS } from "../../runtime/component/node.ts";
import { Slot } from "../../runtime/component/slot.ts";
import type { Frame } from "../../runtime/render/frame.ts";
import type { HeadContent } from "../../runtime/render/head.ts";
import type { Output } from "../../runtime/render/output.ts";
import { Render } from "../../runtime/render/render.ts";
import { Scope } from "../../runtime/render/scope.ts";
import type { Dict } from "../../runtime/values/values.ts";
import type { RenderOptions } from "../base/types.ts";
import type { RecordedRender, RecordedSources } from "../recording/reads.ts";
import type { ComponentDefinition } from "./definition.ts";
import type { RegistryState } from "./state.ts";

/** A render in one registry. */
export class RegistryRender extends Render implements RecordedRender {
  readonly state: RegistryState;
  /** By `performance.now()`. A subscription to live updates starts here. */
  readonly startedAt = performance.now();

  constructor(state: RegistryState, request: Context | undefined, processed: Dict) {
    super(state.settings, request, processed);
    this.state = state;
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
  const { args = NO_ARGS, kwargs, slots, context } = options;
  const fills = slots ? Slot.fillsOf(slots) : NO_FILLS;
  const scope = context ? Scope.empty.withData(context) : Scope.empty;
  const node = new ComponentNode(
    definition,
    definition.library.direct,
    { ...kwargs },
    fills,
    frame,
    scope,
    output,
    null,
  );
  node.args = args;
  renderNode(node, output);
}

/** The values that the options give a template. */
export function valuesIn({ args, kwargs, slots, context }: RenderOptions): unknown[] {
  return [kwargs, context, args, slots].filter(Boolean);
}
