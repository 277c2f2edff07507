// How the app tells the `dev` command about itself. This is also its module hook, which runs in a thread of its own.
import { writeSync } from "node:fs";
import type { ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import type { Address } from "./dev-error-server.ts";

export type Report = { file: string } | { address: Address };

export const REPORT_FD = 3;

/** The environment variable that holds the process id of the command. */
export const SUPERVISOR = "HONO_COMPONENTS_DEV_PID";

const reported = new Set<string>();

/** Written at once, so that it arrives even if the module then crashes the app. */
export function report(message: Report): void {
  const line = `${JSON.stringify(message)}\n`;
  if (reported.has(line) || ("file" in message && /[\\/]node_modules[\\/]/.test(message.file))) return;
  reported.add(line);
  try {
    writeSync(REPORT_FD, line);
  } catch {
    // The command has gone, and the app is about to follow.
  }
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const resolved = await next(specifier, context);
  if (resolved.url.startsWith("file:")) report({ file: fileURLToPath(resolved.url) });
  return resolved;
};
