/** Code or a URL that the app vouches for. It is text, not HTML. */
export class Trusted extends String {}

/**
 * Under `escaping: "context"`, has a script, a style or a URL print as it is where it would count as data. It is still
 * escaped for HTML.
 *
 * @example
 * getTemplateData() { return { analytics: trusted("https://stats.example/script.js") }; }
 */
export function trusted(text: string): Trusted {
  return new Trusted(text ?? "");
}
