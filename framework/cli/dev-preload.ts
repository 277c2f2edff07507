// Runs in the app's process ahead of its entry, and tells the `dev` command which files it imports and where it listens.
import { subscribe } from "node:diagnostics_channel";
import type { Server } from "node:http";
import { createRequire, register } from "node:module";
import { extname } from "node:path";
import { isMainThread } from "node:worker_threads";
import { report, SUPERVISOR } from "./dev-report.ts";

const supervisor = Number(process.env[SUPERVISOR]);

// What the app forks inherits this module, but not the pipe to the command.
if (isMainThread && process.ppid === supervisor) {
  register(`../cli/dev-report${extname(import.meta.url)}`, import.meta.url);
  subscribe("http.server.request.start", (message) => {
    const { server, socket } = message as { server: Server; socket: { encrypted?: boolean } };
    const bound = server.address();
    if (bound && typeof bound === "object" && !socket.encrypted)
      report({ address: { host: bound.address, port: bound.port } });
  });
  const { cache } = createRequire(import.meta.url);
  setInterval(() => {
    // A command that is killed outright cannot stop us.
    if (process.ppid !== supervisor) process.exit(1);
    // CommonJS modules pass no hook.
    for (const file in cache) report({ file });
  }, 250).unref();
}
