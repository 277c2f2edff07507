// `npm run dev`: `hono-components dev` for the demo. It runs in this process, as in start.mjs.
import "./ready.mjs";
import { endWithNpm } from "./commands.mjs";

endWithNpm("dev");

const { run } = await import(new URL("../dist/cli/program.js", import.meta.url).href);
await run([...process.argv.slice(0, 2), "dev", "app/server.ts", ...process.argv.slice(2)]);
