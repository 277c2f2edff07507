import { Hono } from "hono";
import { isComponentClass } from "../component/base/component.ts";
import { ComponentExtension } from "../component/base/extension.ts";
import type { ComponentClass, Registry } from "../component/base/types.ts";
import { registryOf } from "../component/registry/request.ts";
import { stateOf } from "../component/registry/state.ts";
import { errors } from "../errors/component.ts";

export interface GalleryOptions {
  /** Serves the gallery outside dev too, and has a build include it. Anyone who can reach it can read the templates. */
  public?: boolean | undefined;
  /**
   * What each preview stands in, for the app's styles and scripts: a component, which gets it as its default slot, or
   * a template, which gets it as its block `content` and as the variable `preview`.
   */
  layout?: string | ComponentClass | undefined;
}

/**
 * Shows the components and their previews at `/components/ext/gallery/`, only in dev unless it is `public`.
 *
 * @example
 * registry.configure({ extensions: [new Gallery({ layout: "base.html" })] });
 */
export class Gallery extends ComponentExtension {
  override readonly name: string = "gallery";
  /** @internal */
  readonly options: GalleryOptions;

  override readonly routes: Pick<Hono, "fetch" | "routes"> = new Hono().all("*", async (c, next) => {
    const registry = registryOf(c) as Registry;
    // An app in production never loads the pages.
    const pages = this.showsPreviews(registry) ? await import("./routes.ts") : undefined;
    return pages ? pages.serveGallery({ state: stateOf(registry), layout: this.options.layout, c }, next) : next();
  });

  constructor(options: GalleryOptions = {}) {
    super();
    const { public: isPublic = false, layout = "", ...others } = options ?? {};
    const isLayout = typeof layout === "string" || isComponentClass(layout);
    if (typeof options !== "object" || typeof isPublic !== "boolean" || !isLayout || Object.keys(others).length > 0)
      throw errors.invalid_extension(
        'Gallery takes two options, as in new Gallery({ public: true, layout: "base.html" })',
      );
    this.options = { ...options };
  }

  /** It has no part in any render. */
  override appliesTo(): boolean {
    return false;
  }

  /** @internal */
  override showsPreviews(registry: Registry): boolean {
    return this.options.public === true || registry.settings.dev;
  }
}
