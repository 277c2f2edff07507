// hono-components/gallery: pages that show an app's components and their previews. It renders components and reads
// templates as `check` does, so it stands above the other extensions. `ui/` has the components that it is made of.
export { Gallery, type GalleryOptions } from "./extension.ts";
