import type { Server as HttpServer } from "node:http";
import { Server } from "node:net";
import { live } from "./live.ts";

/** Docker kills a process ten seconds after asking it to stop. */
const GRACE = 8000;

/** On a signal to stop, takes no new connections, and exits when the requests under way are done or time is up. */
export function stopGracefully(server: HttpServer): void {
  let running = 0;
  let isStopping = false;
  // An import that is running needs no time: it carries on at the next start.
  const exitIfDone = (): void => {
    if (isStopping && running === 0) process.exit(0);
  };
  server.prependListener("request", (_request, response) => {
    running++;
    if (isStopping) response.setHeader("Connection", "close");
    response.once("close", () => {
      running--;
      exitIfDone();
    });
  });
  for (const signal of ["SIGTERM", "SIGINT"]) {
    process.on(signal, () => {
      // One Ctrl+C comes twice: from the terminal, and from npm.
      if (isStopping) return;
      isStopping = true;
      // The HTTP server's own close() would also drop a response that has ended but is not yet sent.
      Server.prototype.close.call(server);
      live.close().catch(console.error);
      setTimeout(() => {
        console.error(`Stopped with ${running} unfinished after ${GRACE / 1000} s.`);
        process.exit(1);
      }, GRACE);
      exitIfDone();
    });
  }
}
