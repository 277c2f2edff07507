// `npm test`: vitest, then Playwright. To pick tests, give arguments to `npm run test:unit` or `test:e2e`.
import "./ready.mjs";
import { run } from "./commands.mjs";

// The tests expect neither production nor development, whatever the shell says.
process.env.NODE_ENV = "test";

/** @param {string[]} args */
const node = (...args) => run(process.execPath, args);

async function browserTests() {
  const { ensureChromium } = await import("./browser.mjs");
  await ensureChromium();
  await node("node_modules/@playwright/test/cli.js", "test");
}

// Both run even if one fails, so that one run shows every failure.
for (const suite of [() => node("node_modules/vitest/vitest.mjs", "run"), browserTests]) {
  try {
    await suite();
  } catch (error) {
    console.error(`\n${error instanceof Error ? error.message : error}\n`);
    process.exitCode = 1;
  }
}
