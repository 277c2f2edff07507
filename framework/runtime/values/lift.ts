// Any value in a template may be a promise. These apply a function now if they can, and later if they must.

const ignore = (): void => {};

/** A value that nobody prints may still reject. That must not end the process. */
export function handled<T>(value: T): T {
  if (value instanceof Promise) value.catch(ignore);
  return value;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as PromiseLike<unknown>).then === "function";
}

/** What user code gave, with any thenable as a real promise, which is all that the functions below wait for. */
export function promiseIfThenable(value: unknown): unknown {
  return isThenable(value) ? Promise.resolve(value) : value;
}

export function andThen<T, R>(value: T | Promise<T>, next: (value: T) => R): R | Promise<Awaited<R>> {
  return value instanceof Promise ? handled(value.then(next) as Promise<Awaited<R>>) : next(value);
}

export function thenAll<R>(values: unknown[], next: (values: unknown[]) => R): R | Promise<Awaited<R>> {
  return andThen(values.some((value) => value instanceof Promise) ? Promise.all(values) : values, next);
}

export function thenBoth(operator: (a: unknown, b: unknown) => unknown, a: unknown, b: unknown): unknown {
  return a instanceof Promise || b instanceof Promise ? bothLater(operator, a, b) : operator(a, b);
}

function bothLater(operator: (a: unknown, b: unknown) => unknown, a: unknown, b: unknown): unknown {
  return thenAll([a, b], ([left, right]) => operator(left, right));
}
