// Starts the demo: opens the database, listens, and carries on with any import that a stop cut short.
import type { Server } from "node:http";
import { serve } from "@hono/node-server";
import { registry } from "hono-components";
import { createApp } from "./app.ts";
import { resumeImports } from "./csv/import.ts";
import { openDatabase } from "./data/database.ts";
import { seedOnce } from "./data/seed.ts";
import { readSettings } from "./settings.ts";
import { stopGracefully } from "./shutdown.ts";

function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

function prepare(): ReturnType<typeof readSettings> {
  try {
    const settings = readSettings();
    openDatabase(settings.DEMO_DATABASE);
    seedOnce(settings.DEMO_SEED);
    return settings;
  } catch (error) {
    stop((error as Error).message);
  }
}

const { PORT, HOST } = prepare();
const app = await createApp();

const server = serve({ fetch: app.fetch, port: PORT, hostname: HOST }, ({ address, family, port }) => {
  const host = family === "IPv6" ? `[${address}]` : address;
  console.log(
    `The demo is running at http://${host.replace(/^(127\.0\.0\.1|0\.0\.0\.0|\[::\])$/, "localhost")}:${port}`,
  );
  resumeImports().catch(console.error);
}).on("error", (error: NodeJS.ErrnoException) => {
  stop(error.code === "EADDRINUSE" ? `Port ${PORT} is in use. Set PORT to another one.` : error.message);
});
// In dev, each open page holds a request for hot reload, which would delay every restart.
if (!registry.settings.dev) stopGracefully(server as Server);
