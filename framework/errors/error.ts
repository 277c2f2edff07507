/**
 * An error raised by hono-components. Its `code` is stable; its message may improve.
 *
 * @example
 * if (error instanceof ComponentError && error.code === "unknown_component") return c.notFound();
 */
export class ComponentError extends Error {
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = "ComponentError";
    this.code = code;
  }
}

type Messages = Record<string, (...details: never[]) => string>;

type Catalogue<M extends Messages> = { [Code in keyof M]: (...details: Parameters<M[Code]>) => ComponentError };

/** Turns a message into a function that makes its error. */
export function defineError(code: string, message: Messages[string]): (...details: never[]) => ComponentError {
  return (...details) => new ComponentError(code, message(...details));
}

/** Does that for a folder's messages, keyed by code. */
export function defineErrors<M extends Messages>(messages: M): Catalogue<M> {
  const makers = Object.entries(messages).map(([code, message]) => [code, defineError(code, message)]);
  return Object.fromEntries(makers) as Catalogue<M>;
}

/** Records what led to `error`. */
export function causedBy<E extends Error>(error: E, cause: unknown): E {
  return Object.defineProperty(error, "cause", { value: cause, configurable: true, writable: true });
}

/** The message of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Names a value's kind for a message: "a number", "a list", "null". */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "a list";
  if (value instanceof String) return "safe HTML";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
