import type { CacheOptions } from "../../component/base/builtin-options.ts";
import { type AroundRenderContext, type ClassHookContext, ComponentExtension } from "../../component/base/extension.ts";
import type { Registry } from "../../component/base/types.ts";
import { ownStepOf } from "../../component/lifecycle/builtins.ts";
import type { Captured } from "../../runtime/render/capture.ts";
import type { TagCall } from "../../runtime/tags/custom.ts";
import { Caching } from "./caching.ts";

/** `static Cache` and `{% cache %}`. Every registry has this, so the work is in a class that a build can leave out. */
export class CacheExtension extends ComponentExtension<CacheOptions> {
  override readonly name = "cache";
  override readonly tags = {
    cache: { endTag: "endcache", lazy: true, words: [1], render: (call: TagCall) => this.#caching.renderTag(call) },
  };
  readonly #registry: Registry;
  #started: Caching | undefined;

  constructor(registry: Registry) {
    super();
    this.#registry = registry;
  }

  get #caching(): Caching {
    this.#started ??= new Caching(this.#registry);
    return this.#started;
  }

  override appliesTo({ componentClass, config }: ClassHookContext<CacheOptions>): boolean {
    const { Cache } = componentClass;
    // The built-in components only pass their fills on, so caching every component leaves them out.
    if (Cache === undefined) return config.enabled === true && !ownStepOf(componentClass);
    return Boolean(Cache) && config.enabled !== false;
  }

  override aroundRender(context: AroundRenderContext<CacheOptions>): Captured {
    return this.#caching.renderComponent(context);
  }
}
