// Turns data-hc-vars into CSS variables through the CSSOM, which a strict CSP allows and a style attribute is not.

export const VARIABLES = "data-hc-vars";

const sheet = new CSSStyleSheet();
/** The attribute value behind each rule of the sheet, in the same order. */
const applied: string[] = [];

/** Leaves one rule for each value in the page. */
export function applyVariables(): void {
  const wanted = new Set([...document.querySelectorAll(`[${VARIABLES}]`)].map((root) => root.getAttribute(VARIABLES)));
  for (let index = applied.length; index--; ) {
    if (wanted.delete(applied[index] as string)) continue;
    sheet.deleteRule(index);
    applied.splice(index, 1);
  }
  for (const value of wanted as Set<string>) {
    const index = sheet.insertRule(`[${VARIABLES}="${CSS.escape(value)}"]{}`, applied.length);
    applied.push(value);
    for (const declaration of value.split(";")) {
      const [, name, text] = /^(--[^:]+):(.*)/s.exec(declaration) ?? [];
      if (name) (sheet.cssRules[index] as CSSStyleRule).style.setProperty(name, text as string);
    }
  }
  if (applied.length && !document.adoptedStyleSheets.includes(sheet)) document.adoptedStyleSheets.push(sheet);
}
