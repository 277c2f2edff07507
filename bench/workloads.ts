import { catalog } from "./catalog/index.ts";
import { filtered } from "./shapes/filtered.ts";
import { table } from "./shapes/table.tsx";
import { thread } from "./shapes/thread.tsx";
import type { Render } from "./timing.ts";

/** Each gives its engines for a multiple of its usual size. The first engine is the floor. */
export const workloads: Record<string, (scale: number) => Record<string, Render>> = {
  catalog,
  table,
  thread,
  filtered,
};

export const isOurs = (engine: string): boolean => engine.startsWith("hono-components");
