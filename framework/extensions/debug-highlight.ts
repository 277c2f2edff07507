import type { DebugHighlightOptions } from "../component/base/builtin-options.ts";
import { type ClassHookContext, ComponentExtension, type RenderHookContext } from "../component/base/extension.ts";
import { boxed } from "./debug-box.ts";

type Context = RenderHookContext<DebugHighlightOptions>;

/** Draws a labelled box around components and slots. */
export class DebugHighlightExtension extends ComponentExtension<DebugHighlightOptions> {
  override readonly name = "debug_highlight";
  override readonly defaults = { highlightComponents: false, highlightSlots: false };

  override appliesTo({ config }: ClassHookContext<DebugHighlightOptions>): boolean {
    return Boolean(config.highlightComponents || config.highlightSlots);
  }

  override onComponentRendered({ config, name, component, result }: Context & { result: string | null }) {
    if (config.highlightComponents && result !== null) return boxed("component", `${name} (${component.id})`, result);
  }

  override onSlotRendered({ config, name, slotName, result }: Context & { slotName: string; result: string }) {
    if (config.highlightSlots) return boxed("slot", `${name} - ${slotName}`, result);
  }
}
