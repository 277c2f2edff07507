/** Something that rendered HTML needs beside it, such as a component's assets. Opaque at this level. */
export type Dependency = object;

/**
 * HTML that prints as it is. It has the shape of Hono's escaped strings, so `hono/html` and `hono/jsx` take it too.
 */
export class SafeString extends String {
  readonly isEscaped = true;
  readonly #text: string | undefined;
  readonly #dependencies: readonly Dependency[] | undefined;

  /** @internal */
  constructor(html: string, text?: string, dependencies?: readonly Dependency[]) {
    super(html);
    this.#text = text;
    this.#dependencies = dependencies;
  }

  /** @internal The plain text that `value` stands for, if it does: a template's literal, or text that was escaped. */
  static textOf(value: SafeString): string | undefined {
    return value.#text;
  }

  /** @internal What the components that rendered `value` need. */
  static dependenciesOf(value: SafeString): readonly Dependency[] | undefined {
    return value.#dependencies;
  }
}

/**
 * Marks a string as HTML, so that it prints unescaped.
 *
 * @example
 * getTemplateData() { return { body: safe(markdownToHtml(this.kwargs.text)) }; }
 */
export function safe(html: string | SafeString): SafeString {
  return html instanceof SafeString ? html : new SafeString(String(html ?? ""));
}

/** Whether `value` is finished safe HTML: ours, or the result of Hono's `raw` or `html`. */
export function isSafe(value: unknown): value is SafeString {
  return value instanceof String && (value as { isEscaped?: unknown }).isEscaped === true;
}

/** Whether `value` is a `hono/jsx` node. Parsed JSON that claims `isEscaped` is not: it has no methods. */
export function isJsxNode(value: unknown): value is { toString(): string | Promise<string> } {
  if (typeof value !== "object" || value === null) return false;
  const node = value as { isEscaped?: unknown; toStringToBuffer?: unknown };
  return node.isEscaped === true && typeof node.toStringToBuffer === "function";
}

/** The plain text behind a template's literal or escaped text; any other value as it is. */
export function plainOf(value: unknown): unknown {
  return value instanceof SafeString ? (SafeString.textOf(value) ?? value) : value;
}
