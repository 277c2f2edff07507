// The format that the server writes and the browser script reads.

export interface ManifestAsset {
  url: string;
  attrs?: Record<string, string>;
  /** Earlier entries of the list, by index. A script waits for them even past the time limit; a style outranks them. */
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

/** Lists the instances whose root the element is. */
export const INSTANCE = "data-hc-instance";

/** Holds the CSS variables of the instances whose root the element is. */
export const VARIABLES = "data-hc-vars";

/** On an element that has the marks of `<html>`, `<head>` or `<body>`. Its value says which. */
export const STAND_IN = "data-hc-for";

/**
 * The selectors and declarations that give elements the CSS variables in `value`. A name with no colon is unset: it
 * blocks what an instance further out has set, and has no specificity, so that defaults in the component's CSS hold.
 */
export function rulesForVariables(
  value: string,
  escapeString: (text: string) => string,
  isStandIn: boolean,
): [selector: string, declarations: string][] {
  // The id outranks a default in the component's own CSS, as a style attribute would.
  const own = `[data-hc-vars="${escapeString(value)}"]:not(#_)`;
  // Where instances share a root, the innermost comes last and decides.
  const declarations = [...new Map(value.split(";").map((one) => [one.split(":")[0], one])).values()];
  const rules: [string, string][] = [
    [isStandIn ? `:root:has(>body>${own}[${STAND_IN}])` : own, declarations.join(";")],
  ];
  for (const name of declarations.filter((one) => /^--[^:]+$/.test(one))) {
    const setter = `[data-hc-vars*="${escapeString(name)}:"]`;
    const inside = `${setter} ${own},:has(>${setter}[${STAND_IN}]) ${own},${setter}${own}`;
    rules.push([`:where(${inside})`, `${name}:initial`]);
  }
  return rules;
}

export const MANIFEST_START = '<script type="application/json" data-hc>';

export const MANIFESTS = /<script type="application\/json" data-hc>([^<]*)<\/script>/g;

export function manifestTag(manifest: Manifest): string {
  return `${MANIFEST_START}${JSON.stringify(manifest).replaceAll("<", "\\u003c")}</script>`;
}
