// What CI runs beyond `npm test`: the lowest release of each htmx that package.json allows, or with
// E2E_BROWSER=firefox, the latest ones in Firefox.
import { defineConfig } from "@playwright/test";
import base from "../playwright.config.ts";
import type { HarnessOptions } from "./harness/test.ts";

const inFirefox = process.env.E2E_BROWSER === "firefox";

export default defineConfig<HarnessOptions>({
  ...base,
  testDir: ".",
  tsconfig: "tsconfig.json",
  globalSetup: "../scripts/playwright-setup.mjs",
  testMatch: inFirefox
    ? "assets/{swaps,instances,copies,navigation,order,cascade}.spec.ts"
    : ["assets/*.spec.ts", "views.spec.ts"],
  projects: base.projects?.map((project) => ({
    ...project,
    // A test tagged @devtools reads Chromium's own counters.
    grepInvert: [project.grepInvert as RegExp, /@devtools/],
    use: { ...project.use, lowestHtmx: !inFirefox },
  })),
});
