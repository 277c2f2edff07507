import type { DebugHighlightOptions } from "../component/base/builtin-options.ts";
import { type ClassHookContext, ComponentExtension, type RenderHookContext } from "../component/base/extension.ts";
import { escapeText } from "../html/escape.ts";

type Context = RenderHookContext<DebugHighlightOptions>;

const COLORS = { component: "#1d4ed8", slot: "#be123c" };
const PAGE = /^(\s*(?:<!--.*?-->\s*)*<(?:!doctype|html)\b.*?<body\b[^>]*>)(.*)(<\/body\s*>.*)$/is;
/** A browser would move a box around one of these somewhere else, or drop it. */
const UNBOXABLE =
  /^\s*<(?:!doctype|html|head|body|title|meta|link|base|t[rdh]|thead|tbody|tfoot|caption|col|colgroup|option|optgroup)[\s/>]/i;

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

function boxed(kind: keyof typeof COLORS, label: string, html: string): string {
  const [, before = "", content = html, after = ""] = PAGE.exec(html) ?? [];
  if (UNBOXABLE.test(content)) return html;
  const color = COLORS[kind];
  const caption = `<span style="color:${color};font:bold 12px monospace">${escapeText(label)}: </span>`;
  return `${before}<div class="${kind}-highlight" style="border:1px solid ${color}">${caption}${content}</div>${after}`;
}
