// What a build must compile for a gallery that is public.
import { Documents } from "../check/documents.ts";
import type { Library } from "../component/registry/library.ts";
import { previewsOf } from "../component/registry/own-previews.ts";
import { type RegistryState, stateOf } from "../component/registry/state.ts";
import type { TemplateSource } from "../errors/source.ts";
import { controlledCall } from "./examples.ts";
import { Gallery } from "./extension.ts";
import { stageSources } from "./stage.ts";
import { galleryRegistry } from "./ui/registry.ts";
import { homeOf } from "./visit.ts";

export const hasPublicGallery = ({ extensions }: RegistryState): boolean =>
  extensions.all.some((extension) => extension instanceof Gallery && extension.options.public);

/** The registry of the gallery's own components. */
export const galleryStateOf = (state: RegistryState): RegistryState => stateOf(galleryRegistry(homeOf(state)));

/** The templates that a gallery renders in the app's registry. */
export function gallerySources(state: RegistryState): [Library, TemplateSource][] {
  const documents = new Documents(state);
  const ofPreviews = state.definitions().flatMap((definition) =>
    previewsOf(definition)
      .flatMap((preview) => [preview.source, controlledCall(documents, definition, preview)?.source ?? []].flat())
      .map((source): [Library, TemplateSource] => [definition.library, source]),
  );
  return [
    ...ofPreviews,
    ...stageSources(state.library).map((source): [Library, TemplateSource] => [state.library, source]),
  ];
}
