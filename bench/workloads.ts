import type { Render } from "./timing.ts";

/** Gives its engines for a multiple of its usual size. The first engine is the floor. */
type Workload = (scale: number) => Record<string, Render>;

/** Each is loaded on demand, so that a process has run no other workload's code. */
export const workloads: Record<string, () => Promise<Workload>> = {
  kit: async () => (await import("./kit/index.ts")).kit,
  large: async () => (await import("./large/index.ts")).large,
  demo: async () => (await import("./demo.ts")).demo,
  catalog: async () => (await import("./catalog/index.ts")).catalog,
  table: async () => (await import("./shapes/table.tsx")).table,
  thread: async () => (await import("./shapes/thread.tsx")).thread,
  filtered: async () => (await import("./shapes/filtered.ts")).filtered,
  wrapped: async () => (await import("./shapes/wrapped.ts")).wrapped,
};

/** The workloads that are also measured at other sizes. */
export const GROWING = ["catalog", "table", "thread", "filtered"];

export const isOurs = (engine: string): boolean => engine.startsWith("hono-components");

/** A workload's engines at its usual size. */
export async function enginesOf(name: string): Promise<Record<string, Render>> {
  return (await choose("workload", workloads, name)())(1);
}

/** Looks up a name from the command line. For an unknown one, it lists the choices and ends the process. */
export function choose<Choice>(kind: string, choices: Record<string, Choice>, name = ""): Choice {
  if (Object.hasOwn(choices, name)) return choices[name];
  const names = Object.keys(choices).map((choice) => `"${choice}"`);
  console.error(`There is no ${kind} "${name}". Choose from: ${names.join(", ")}.`);
  process.exit(2);
}
