import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export interface DemoServer {
  origin: string;
  database: string;
  /** What it has written to stderr. */
  log(): string;
  /** Ends it as `kill -9` does. */
  kill(): Promise<void>;
  /** Asks it to stop, and gives its exit code. */
  stop(): Promise<number | null>;
}

const { DEMO_BUILD } = process.env;
const PROGRAM = DEMO_BUILD
  ? ["--disallow-code-generation-from-strings", DEMO_BUILD]
  : ["--import=tsx", "app/server.ts"];

/** Runs app/server.ts, or the build of it that DEMO_BUILD names, in a process of its own. Rejects with its stderr if it stops instead. */
export function startDemo(database: string, env: Record<string, string> = {}): Promise<DemoServer> {
  const child = spawn(process.execPath, PROGRAM, {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    env: {
      ...process.env,
      NODE_ENV: "",
      HOST: "127.0.0.1",
      PORT: "0",
      DEMO_SEED: "130",
      DEMO_DATABASE: database,
      ...env,
    },
  });
  const closed = once(child, "close");
  let log = "";
  child.stderr.on("data", (text) => {
    log += text;
  });
  const kill = async (): Promise<void> => {
    child.kill("SIGKILL");
    await closed;
  };
  const stop = async (): Promise<number | null> => {
    child.kill("SIGTERM");
    return (await closed)[0];
  };
  return new Promise((resolve, reject) => {
    closed.then(([code]) => reject(new Error(`The demo stopped with code ${code}: ${log}`)), reject);
    child.stdout.on("data", (text) => {
      const port = /http:\/\/localhost:(\d+)/.exec(text)?.[1];
      if (port) resolve({ origin: `http://127.0.0.1:${port}`, database, log: () => log, kill, stop });
    });
  });
}
