// What can be known about assets without rendering or building anything.

import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Library } from "../component/registry/library.ts";
import { ComponentError } from "../errors/error.ts";
import { declarationsOf, isBrowserUrl, momentOf, ownerOf } from "./declarations.ts";
import { findMediaFiles } from "./media.ts";
import { staticUrl } from "./static-files.ts";
import { storeOf } from "./store.ts";

function problemsOf(check: () => unknown): ComponentError[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof ComponentError) return [error];
    throw error;
  }
}

/** What is wrong with a component's `Media` and `loadJs`: their shape, and every file that is missing. */
export function checkMedia(definition: ComponentDefinition): ComponentError[] {
  const missing: ComponentError[] = [];
  const malformed = problemsOf(() => {
    for (const { scripts, styles, directory } of declarationsOf(definition)) {
      for (const { url } of [...scripts, ...styles]) {
        if (typeof url !== "string" || isBrowserUrl(url)) continue;
        missing.push(...problemsOf(() => findMediaFiles(definition.library, url, directory, ownerOf(definition))));
      }
    }
  });
  return [...problemsOf(() => momentOf(definition)), ...malformed, ...missing];
}

/** What is wrong with `{% static name %}`. */
export function checkStatic(library: Library, name: string): ComponentError[] {
  return problemsOf(() => staticUrl(storeOf(library.state), library, name));
}
