// Makes a checkout ready to run. Import it first, or put `node scripts/ready.mjs &&` before a command.
// It is `postprepare` that builds an install from git: npm warns all who install a tarball that has a `prepare`.
import { buildIfStale } from "./build.mjs";
import { installIfMissing } from "./install.mjs";

await installIfMissing();
await buildIfStale();
