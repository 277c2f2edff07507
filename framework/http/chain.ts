// What Hono does for its own routes, for handlers that it does not know of.
import type { Context, Next } from "hono";
import { errors } from "../errors/http.ts";

export type Step = (c: Context, next: Next) => unknown;

/** Runs middleware and handlers in turn, and leaves the answer in `c.res`. */
export async function runChain(c: Context, steps: readonly Step[], last: Next, index = 0): Promise<void> {
  const step = steps[index];
  if (!step) return last();
  let called = false;
  const result = await step(c, () => {
    if (called) throw errors.next_called_twice();
    called = true;
    return runChain(c, steps, last, index + 1);
  });
  if (result && !c.finalized) c.res = result as Response;
}

/** Makes `c.req.param()` know `params`, beside those of the route that we are mounted under. */
export function addParams(c: Context, params: Readonly<Record<string, string>>): void {
  const all = { ...c.req.param(), ...params };
  const param = (name?: string): unknown => (!name ? { ...all } : Object.hasOwn(all, name) ? all[name] : undefined);
  c.req.param = param as Context["req"]["param"];
}
