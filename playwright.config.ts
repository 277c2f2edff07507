import { defineConfig } from "@playwright/test";
import { CHROMIUM_ARGS, findChromium } from "./e2e/harness/chromium.ts";
import type { HarnessOptions } from "./e2e/harness/test.ts";

/** Slow specs that `npm test` runs under htmx 4 only. `npm run test:matrix` runs them under htmx 2. */
export const LEFT_TO_MATRIX = [
  "hot-reload.spec.ts",
  "tailwind.spec.ts",
  "gallery.spec.ts",
  "live/*.spec.ts",
  "assets/{sequences,streaming}.spec.ts",
];

export default defineConfig<HarnessOptions>({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  // Its `paths` point "hono-components" at the source, and the servers that specs start use the build.
  tsconfig: "e2e/tsconfig.json",
  globalSetup: "./scripts/playwright-setup.mjs",
  // One test computes while the other waits.
  workers: 2,
  // Only a failing test waits this long, and a busy machine then fails none.
  timeout: 60_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "dot",
  use: { launchOptions: { executablePath: findChromium(), args: CHROMIUM_ARGS } },
  projects: [
    // A test tagged @once has nothing to show under htmx 2, and one tagged @htmx2 nothing under 4. The demo uses htmx 4.
    { name: "htmx2", grepInvert: /@once/, testIgnore: ["demo/**", ...LEFT_TO_MATRIX], use: { htmxVersion: 2 } },
    { name: "htmx4", grepInvert: /@htmx2/, use: { htmxVersion: 4 } },
  ],
});
