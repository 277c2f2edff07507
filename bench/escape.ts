const SPECIAL = /[&<>"']/;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** The escaping of the hand-written engines. */
export function e(text: string): string {
  if (!SPECIAL.test(text)) return text;
  let html = "";
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== 38 && code !== 60 && code !== 62 && code !== 34 && code !== 39) continue;
    html += text.slice(from, at) + ENTITIES[text[at] as string];
    from = at + 1;
  }
  return html + text.slice(from);
}
