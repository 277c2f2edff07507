// Answers at the app's address while the app is down, so that the browser shows why.
import { createServer, type Server } from "node:http";
import { eventText, ROUTES } from "../dev/protocol.ts";

export interface Address {
  host: string;
  port: number;
}

export class ErrorServer {
  readonly #server: Server;

  constructor(address: Address, error: string) {
    this.#server = createServer((request, response) => {
      response.setHeader("Cache-Control", "no-store");
      if (request.url?.endsWith(ROUTES.events)) {
        response.writeHead(200, { "Content-Type": "text/event-stream" }).write(eventText({ error }));
        return;
      }
      // A page that is opened now has no script to tell it of the recovery.
      const headers = {
        "Content-Type": "text/plain; charset=utf-8",
        "X-Content-Type-Options": "nosniff",
        Refresh: "1",
      };
      response.writeHead(503, headers).end(error);
    });
    // If something else has taken the address, the terminal still has the error.
    this.#server.on("error", () => {}).listen(address);
  }

  close(): Promise<unknown> {
    return new Promise((resolve) => this.#server.close(resolve).closeAllConnections());
  }
}
