import type { CacheOptions } from "../../component/base/builtin-options.ts";
import { type AroundRenderContext, type ClassHookContext, ComponentExtension } from "../../component/base/extension.ts";
import type { Registry } from "../../component/base/types.ts";
import type { Captured } from "../../runtime/render/capture.ts";
import type { TagCall } from "../../runtime/tags/custom.ts";
import { Caching } from "./caching.ts";

/** These only pass their fills on, so caching every component leaves them out. */
const BUILT_IN = new Set(["dynamic", "error_fallback"]);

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

  override appliesTo({ componentClass: { Cache }, config, name }: ClassHookContext<CacheOptions>): boolean {
    if (Cache === undefined) return config.enabled === true && !BUILT_IN.has(name);
    return Boolean(Cache) && config.enabled !== false;
  }

  override aroundRender(context: AroundRenderContext<CacheOptions>): Captured {
    return this.#caching.renderComponent(context);
  }
}
