// What CI runs beyond `npm test`: the lowest release of each htmx that package.json allows, and the specs that
// `npm test` runs only under htmx 4. With E2E_BROWSER=firefox, it runs the latest releases in Firefox instead.
import { defineConfig } from "@playwright/test";
import base, { LEFT_TO_MATRIX } from "../playwright.config.ts";
import type { HarnessOptions } from "./harness/test.ts";

const inFirefox = process.env.E2E_BROWSER === "firefox";

const bothVersions = (base.projects ?? []).map(({ name, grepInvert, use }) => ({
  name,
  testMatch: inFirefox
    ? "assets/{swaps,instances,copies,navigation,order,cascade,streaming}.spec.ts"
    : ["assets/*.spec.ts", "views.spec.ts", "live/{page,fragments}.spec.ts"],
  // A test tagged @devtools reads Chromium's own counters.
  grepInvert: [grepInvert as RegExp, /@devtools/],
  use: { ...use, lowestHtmx: !inFirefox },
}));

const leftOver = { ...base.projects?.[0], name: "htmx2-latest", testMatch: LEFT_TO_MATRIX, testIgnore: "demo/**" };

export default defineConfig<HarnessOptions>({
  ...base,
  testDir: ".",
  tsconfig: "tsconfig.json",
  globalSetup: "../scripts/playwright-setup.mjs",
  projects: inFirefox ? bothVersions : [...bothVersions, leftOver],
});
