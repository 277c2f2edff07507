import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { tsImport } from "tsx/esm/api";
import { run } from "./commands.mjs";

const { findChromium } = await tsImport("../e2e/harness/chromium.ts", import.meta.url);

const INSTRUCTIONS = `The browser tests need Chromium, and none was found or could be installed. Do one of these, then run npm test again:
  Debian        sudo apt-get update && sudo apt-get install chromium
  Any system    npx playwright install --with-deps chromium
  Have Chrome?  set CHROMIUM_PATH to its executable
The other tests need no browser: npm run test:unit`;

/** Playwright's download has no system libraries with it, so being there is not enough. */
async function launches() {
  const executablePath = findChromium();
  if (!executablePath && !existsSync(chromium.executablePath())) return false;
  try {
    await (await chromium.launch({ executablePath })).close();
    return true;
  } catch (error) {
    console.error(String(error));
    return false;
  }
}

/** Only as root, as in a container: we never ask for a password. */
async function installFromDebian() {
  if (process.getuid?.() !== 0 || !existsSync("/usr/bin/apt-get")) return;
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  await run("apt-get", ["update", "-qq"], { env });
  await run("apt-get", ["install", "-qq", "--no-install-recommends", "chromium"], { env });
}

async function download() {
  await run(process.execPath, ["node_modules/@playwright/test/cli.js", "install", "chromium"], { timeout: 300_000 });
}

/** Finds a Chromium that starts, else gets one, else throws with the ways to get one. */
export async function ensureChromium() {
  if (await launches()) return;
  console.error("Getting Chromium...");
  for (const install of [installFromDebian, download]) {
    try {
      await install();
    } catch (error) {
      console.error(String(error));
    }
    if (await launches()) return;
  }
  throw new Error(INSTRUCTIONS);
}
