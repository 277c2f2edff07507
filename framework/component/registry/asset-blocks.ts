// `<style component>` and `<script component>` in a template are the component's CSS and script.

export interface AssetBlocks {
  /** The template with the blocks turned into comments of the same length, so that positions stay true. */
  readonly masked: string;
  /** Each text starts with as many blank lines as precede it in the template, for errors to count by. */
  readonly css: string | undefined;
  readonly js: string | undefined;
  readonly scoped: "all" | "some" | "none";
}

const OPENERS = /\{%-?\s*(verbatim|comment)\b|\{#|<!--|<(style|script)((?:\s+[\w-]+(?:="[^"<>]*"|='[^'<>]*')?)+)\s*>/gi;

/** Text without this has no block. */
export const BLOCK_SIGN: RegExp = /<(?:style|script)\s[^<>]*\bcomponent\b/i;

export function findAssetBlocks(template: string): AssetBlocks | undefined {
  return BLOCK_SIGN.test(template) ? readBlocks(template) : undefined;
}

function readBlocks(template: string): AssetBlocks | undefined {
  const texts: { style?: string; script?: string } = {};
  const scopes = new Set<boolean>();
  let masked = "";
  OPENERS.lastIndex = 0;
  for (let opener = OPENERS.exec(template); opener; opener = OPENERS.exec(template)) {
    const [opening, inertTag, element, attributes = ""] = opener;
    const closers = new RegExp(closerOf(opening, inertTag, element), "gi");
    closers.lastIndex = OPENERS.lastIndex;
    const closer = closers.exec(template);
    if (!closer) continue;
    OPENERS.lastIndex = closers.lastIndex;
    const flags = attributes
      .replace(/=(?:"[^"]*"|'[^']*')/g, "")
      .toLowerCase()
      .split(/\s+/);
    if (!flags.includes("component")) continue;
    const kind = element?.toLowerCase() as "style" | "script";
    const start = opener.index + opening.length;
    const linesBefore = template.slice(0, start).split("\n").length - (texts[kind] ?? "").split("\n").length;
    texts[kind] =
      (texts[kind] ?? "") +
      "\n".repeat(Math.max(linesBefore, texts[kind] ? 1 : 0)) +
      template.slice(start, closer.index);
    if (kind === "style") scopes.add(flags.includes("scoped"));
    masked += `${template.slice(masked.length, opener.index)}{#${" ".repeat(closers.lastIndex - opener.index - 4)}#}`;
  }
  const scoped = !scopes.has(true) ? "none" : scopes.has(false) ? "some" : "all";
  return masked
    ? { masked: masked + template.slice(masked.length), css: texts.style, js: texts.script, scoped }
    : undefined;
}

function closerOf(opening: string, inertTag: string | undefined, element: string | undefined): string {
  if (inertTag) return `\\{%-?\\s*end${inertTag}\\b`;
  // The blank lines after it go too, also past the comment that stands for previews.
  if (element) return `</${element}\\s*>(?:(?:[ \\t]|\\{#~\\s*#\\})*\\r?\\n)*`;
  // A comment ends on its own line here, because `{#` also occurs in CSS.
  return opening === "{#" ? "#\\}|\\n" : "-->";
}
