// Takes the place of extension.ts in a build whose gallery is not public.
import { ComponentExtension } from "../component/base/extension.ts";
import { errors } from "../errors/component.ts";
import type { GalleryOptions } from "./extension.ts";

export class Gallery extends ComponentExtension {
  override readonly name: string = "gallery";

  constructor(options?: GalleryOptions) {
    super();
    if (options?.public) throw errors.invalid_extension("the Gallery was not public when this app was built");
  }

  override appliesTo(): boolean {
    return false;
  }
}
