// The format that the server writes and the browser script reads.

export interface ManifestAsset {
  url: string;
  attrs?: Record<string, string>;
  /** Earlier scripts of the list, by index, that this one waits for even past the time limit. */
  after?: number[];
}

export interface Island {
  /** "idle", "visible" or a media query. */
  when: string;
  js: ManifestAsset[];
}

export interface Manifest {
  /** Class ids, from which a page built around this fragment gets its tags. */
  components?: string[];
  css?: ManifestAsset[];
  js?: ManifestAsset[];
  /** Scripts that load late, by class id. */
  islands?: Record<string, Island>;
}

/** On an element that has the marks of `<html>`, `<head>` or `<body>`. Its value says which. */
export const STAND_IN = "data-hc-for";

/** The selector for the elements whose CSS variables are `value`, which is already escaped for a CSS string. */
export function variablesSelector(value: string, isStandIn: boolean): string {
  // The id outranks a default in the component's own CSS, as a style attribute would.
  const own = `[data-hc-vars="${value}"]:not(#_)`;
  return isStandIn ? `:root:has(>body>${own}[${STAND_IN}])` : own;
}

export const MANIFEST_START = '<script type="application/json" data-hc>';

export const MANIFESTS = /<script type="application\/json" data-hc>([^<]*)<\/script>/g;

export function manifestTag(manifest: Manifest): string {
  return `${MANIFEST_START}${JSON.stringify(manifest).replaceAll("<", "\\u003c")}</script>`;
}
