// Rendering a component class from TypeScript.
import type { Frame } from "../../template/runtime/frame.ts";
import type { Output } from "../../template/runtime/output.ts";
import { Scope } from "../../template/runtime/scope.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import { coreFor } from "../registry/registry.ts";
import { NO_FILLS } from "../slots/fills.ts";
import { Slot } from "../slots/slot.ts";
import type { ComponentClass, RenderOptions } from "../types.ts";
import { renderNode } from "./lifecycle.ts";
import { ComponentNode } from "./node.ts";
import { renderTop } from "./top.ts";

/** Renders a class with its dependencies placed. The result is a promise only if something in it is async. */
export function renderComponent(componentClass: ComponentClass, options: RenderOptions = {}): string | Promise<string> {
  const core = coreFor(componentClass, options);
  return renderTop(core, options, (frame, output) =>
    writeComponent(core.definitionOf(componentClass), options, frame, output),
  );
}

export function writeComponent(
  definition: ComponentDefinition,
  options: RenderOptions,
  frame: Frame,
  output: Output,
): void {
  const { args = [], kwargs, slots, context } = options;
  const fills = slots ? Slot.fillsOf(slots) : NO_FILLS;
  const scope = context ? Scope.empty.withData(context) : Scope.empty;
  renderNode(
    new ComponentNode(definition, definition.library.direct, args, { ...kwargs }, fills, frame, scope, output),
    output,
  );
}
