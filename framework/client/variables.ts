// Fetches the part that applies CSS variables, once some HTML has any.

import { VARIABLES } from "../assets/manifest.ts";
import { importPart, waitLimit } from "./page.ts";

let apply: (() => void) | undefined;

/** Applies the variables in the page, and gets ready for those in `html`. Gives a promise if that takes time. */
export function applyVariables(html = ""): unknown {
  if (apply) return apply();
  return (
    (html.includes(VARIABLES) || document.querySelector(`[${VARIABLES}]`)) &&
    new Promise((resolve) => {
      setTimeout(resolve, waitLimit);
      importPart("variables").then((part) => {
        apply = part.default;
        resolve(apply());
      }, resolve);
    })
  );
}
