// Makes a checkout ready to run. Import it first, or put `node scripts/ready.mjs &&` before a command.
import { buildIfStale } from "./build.mjs";
import { installIfMissing } from "./install.mjs";

await installIfMissing();
await buildIfStale();
