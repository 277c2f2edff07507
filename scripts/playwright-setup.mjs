// Some specs start the built package. The build gets its own process, clear of Playwright's module loader.
import { run } from "./commands.mjs";

export default () => run(process.execPath, ["scripts/ready.mjs"]);
