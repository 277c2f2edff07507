import { Component } from "../../api/classes.ts";

/** Enough to tell a template's tags, HTML's elements, strings and comments apart. No pattern reads far. */
const TOKEN =
  /(?<note>\{#[^\n]{0,400}?#\}|<!--[^\n]{0,400}?-->|\/\*[^\n]{0,400}?\*\/)|(?<tag>\{%-?\s*\w*|-?%\}|\{\{|\}\})|(?<element><\/?[a-z][\w.:-]*|\/?(?<![ =])>|\/>)|(?<string>(?<=[\s=(:,[])"[^"\n{]{0,400}")|\w+|\s+|./gis;

function withoutIndent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split(/\r?\n/);
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines
    .map((line) => line.slice(indent).trimEnd())
    .join("\n")
    .replace(/\n{3,}/g, "\n\n");
}

/** Source or HTML, as text. */
export class Code extends Component<{ text: string }> {
  static override template =
    `<pre tabindex="0"><code>{% for piece in pieces %}{% if piece.kind %}<span class="{{ piece.kind }}">{{ piece.text }}</span>{% else %}{{ piece.text }}{% endif %}{% endfor %}</code></pre>`;

  override getTemplateData() {
    const pieces: { kind: string; text: string }[] = [];
    for (const { 0: text, groups = {} } of withoutIndent(this.kwargs.text).matchAll(TOKEN)) {
      const kind = Object.keys(groups).find((name) => groups[name]) ?? "";
      const last = pieces.at(-1);
      if (last?.kind === kind) last.text += text;
      else pieces.push({ kind, text });
    }
    return { pieces };
  }

  static override css = `
    pre:has(code) { max-height: 32rem; padding: 0.25rem 1rem 1rem; overflow: auto; tab-size: 2; }
    pre:focus-visible { outline-offset: -2px; }
    pre .note { color: var(--muted); }
    pre .tag { color: light-dark(#7c3aed, #c4b5fd); }
    pre .element { color: var(--accent); }
    pre .string { color: light-dark(#96500a, #f5c97b); }`;
}
