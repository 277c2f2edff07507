// Runs other programs. The scripts that a fresh clone starts with may import only Node's own modules.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** For preparation: its output goes to stderr, which leaves stdout to the command that was asked for. */
export const aside = /** @type {import("node:child_process").SpawnOptions} */ ({ stdio: ["ignore", 2, 2] });

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/**
 * Runs a program to its end, by default in the checkout, and rejects if it fails. A signal to stop ends it, then us.
 *
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} [options]
 */
export async function run(program, args, options = {}) {
  const child = spawn(program, args, { cwd: root, stdio: "inherit", ...options });
  /** @type {NodeJS.Signals | undefined} */
  let stoppedBy;
  /** @param {NodeJS.Signals} signal */
  const passOn = (signal) => {
    stoppedBy = signal;
    child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, passOn);
  const [status, signal] = await once(child, "exit").finally(() => {
    for (const signal of STOP_SIGNALS) process.off(signal, passOn);
  });
  if (stoppedBy) process.kill(process.pid, stoppedBy);
  if (status !== 0) throw new Error(`\`${[program, ...args].join(" ")}\` ended with ${signal ?? `status ${status}`}.`);
}

/**
 * Stops this process when the npm that runs it as `script` has gone: one that is killed outright passes nothing on.
 *
 * @param {string} script
 */
export function endWithNpm(script) {
  if (process.env.npm_lifecycle_event !== script) return;
  const npm = process.ppid;
  setInterval(() => process.ppid === npm || process.kill(process.pid, "SIGTERM"), 500).unref();
}
