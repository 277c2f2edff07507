import type { Context } from "hono";
import { SafeString } from "../../html/safe.ts";
import { renderNode } from "../../runtime/component/calls.ts";
import { NO_FILLS } from "../../runtime/component/fills.ts";
import { ComponentNode, NO_ARGS } from "../../runtime/component/node.ts";
import { Slot } from "../../runtime/component/slot.ts";
import type { Frame } from "../../runtime/render/frame.ts";
import type { Output } from "../../runtime/render/output.ts";
import { Render } from "../../runtime/render/render.ts";
import { Scope } from "../../runtime/render/scope.ts";
import type { Dict } from "../../runtime/values/values.ts";
import type { RenderOptions } from "../base/types.ts";
import type { RecordedRender, RecordedSources } from "../recording/reads.ts";
import type { RegistryCore } from "./core.ts";
import type { ComponentDefinition } from "./definition.ts";

/** A render in one registry. */
export class RegistryRender extends Render implements RecordedRender {
  readonly core: RegistryCore;

  constructor(core: RegistryCore, request: Context | undefined, processed: Dict) {
    super(core.settings, request, processed);
    this.core = core;
  }

  get sources(): RecordedSources {
    return this.core.sources;
  }
}

export function coreOfRender(render: Render): RegistryCore {
  return (render as RegistryRender).core;
}

export function definitionsOf(html: SafeString): readonly ComponentDefinition[] {
  return (SafeString.dependenciesOf(html) ?? []) as readonly ComponentDefinition[];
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
