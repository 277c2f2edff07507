// Turns data-hc-vars into CSS variables through the CSSOM, which a strict CSP allows and a style attribute is not.
import { rulesForVariables, STAND_IN, VARIABLES } from "../../assets/manifest.ts";

const sheet = new CSSStyleSheet();
/** The selector of each rule of the sheet, in the same order. */
const applied: string[] = [];

/** Leaves one rule for each value in the page. */
export default function updateRules(): void {
  const wanted = new Map<string, string>();
  for (const root of document.querySelectorAll(`[${VARIABLES}]`)) {
    const value = root.getAttribute(VARIABLES) as string;
    for (const rule of rulesForVariables(value, CSS.escape, root.hasAttribute(STAND_IN))) wanted.set(...rule);
  }
  for (let index = applied.length; index--; ) {
    if (wanted.delete(applied[index] as string)) continue;
    sheet.deleteRule(index);
    applied.splice(index, 1);
  }
  for (const [selector, value] of wanted) {
    const index = sheet.insertRule(`${selector}{}`, applied.length);
    applied.push(selector);
    for (const declaration of value.split(";")) {
      const [, name, text] = /^(--[^:]+):(.*)/s.exec(declaration) ?? [];
      if (name) (sheet.cssRules[index] as CSSStyleRule).style.setProperty(name, text as string);
    }
  }
  if (applied.length && !document.adoptedStyleSheets.includes(sheet)) document.adoptedStyleSheets.push(sheet);
}
