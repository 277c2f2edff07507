import type { Builtins } from "../component/ports.ts";
import { CacheExtension } from "./cache/extension.ts";
import { DebugHighlightExtension } from "./debug-highlight.ts";

export const extensionBuiltins: Builtins = {
  extensions: (core) => [new CacheExtension(core.registry), new DebugHighlightExtension()],
};
