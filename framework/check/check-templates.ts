import type { ComponentRegistry } from "../api/classes.ts";
import { registry as defaultRegistry } from "../api/classes.ts";
import type { Finding } from "./check.ts";

/**
 * Reads every template of a registry without rendering it, and gives what is wrong, in the order of the files.
 *
 * @example
 * await autodiscover();
 * expect(await checkTemplates()).toEqual([]);
 */
export async function checkTemplates(registry: ComponentRegistry = defaultRegistry): Promise<Finding[]> {
  // Loaded late, so that an app which never checks does not load the checks.
  const { check } = await import("./check.ts");
  return (await check(registry, [])).findings;
}
