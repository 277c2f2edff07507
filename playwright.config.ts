import { defineConfig } from "@playwright/test";
import { findChromium } from "./e2e/harness/chromium.ts";
import type { HarnessOptions } from "./e2e/harness/test.ts";

export default defineConfig<HarnessOptions>({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  // Its `paths` point "hono-components" at the source, and the servers that specs start use the build.
  tsconfig: "e2e/tsconfig.json",
  globalSetup: "./scripts/playwright-setup.mjs",
  // On two cores a second browser gains nothing.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "dot",
  use: { launchOptions: { executablePath: findChromium() } },
  projects: [
    // A test tagged @once has nothing to show under htmx 2, and one tagged @htmx2 nothing under 4. The demo uses htmx 4.
    { name: "htmx2", grepInvert: /@once/, testIgnore: "demo/**", use: { htmxVersion: 2 } },
    { name: "htmx4", grepInvert: /@htmx2/, use: { htmxVersion: 4 } },
  ],
});
