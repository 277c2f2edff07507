// Runs the extensions' hooks over a component's sources. Sources are read synchronously, so while an async hook is at
// work reading them fails, and a render first waits for `pending`.
import { errors } from "../../errors/component.ts";
import { handled, isThenable } from "../../runtime/values/lift.ts";
import type { Applied } from "../base/extension.ts";
import type { SourceKind } from "./sources.ts";

export const LOAD_HOOKS = { template: "onTemplateLoaded", css: "onCssLoaded", js: "onJsLoaded" } as const;

function runHooks(kind: SourceKind, hooks: readonly Applied[], given: string): string | Promise<string> {
  let text = given;
  for (const [at, { extension, context }] of hooks.entries()) {
    const result = extension[LOAD_HOOKS[kind]]?.({ ...context, content: text });
    if (isThenable(result))
      return Promise.resolve(result).then((next) => runHooks(kind, hooks.slice(at + 1), (next as string) ?? text));
    text = (result as string | undefined) ?? text;
  }
  return text;
}

/** The hooked sources of one component, until they are loaded again. */
export class HookedSources {
  pending: Promise<void> | undefined;
  readonly #texts = new Map<SourceKind, string>();
  readonly #name: string;
  readonly #onArrival: () => void;

  constructor(name: string, onArrival: () => void) {
    this.#name = name;
    this.#onArrival = onArrival;
  }

  textOf(kind: SourceKind, hooks: readonly Applied[], given: string): string {
    const text = this.#texts.get(kind) ?? (this.pending ? undefined : runHooks(kind, hooks, given));
    if (typeof text === "string") {
      this.#texts.set(kind, text);
      return text;
    }
    if (text) this.pending = handled(this.#receive(kind, text));
    throw errors.source_pending(this.#name);
  }

  /** After a failure the next use runs the hooks again. */
  async #receive(kind: SourceKind, text: Promise<string>): Promise<void> {
    try {
      this.#texts.set(kind, await text);
      this.#onArrival();
    } finally {
      this.pending = undefined;
    }
  }
}
