// `npm start`. The demo runs in this very process, so it gets every signal itself. The `exec` in package.json takes
// away the shell between npm and us, which would keep signals back; the part after `||` is for Windows.
import "./ready.mjs";

if (process.env.npm_lifecycle_event === "start") {
  // An npm that is killed outright passes nothing on.
  const npm = process.ppid;
  setInterval(() => process.ppid === npm || process.kill(process.pid, "SIGTERM"), 500).unref();
}

const { register } = await import("tsx/esm/api");
register();
await import("../app/server.ts");
