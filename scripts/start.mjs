// `npm start`. The demo runs in this very process, so it gets every signal itself. The `exec` in package.json takes
// away the shell between npm and us, which would keep signals back; the part after `||` is for Windows.
import "./ready.mjs";
import { endWithNpm } from "./commands.mjs";

endWithNpm("start");

const { register } = await import("tsx/esm/api");
register();
await import("../app/server.ts");
