import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`framework/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^hono-components$/, replacement: source("index.ts") },
      { find: /^hono-components\/live$/, replacement: source("extensions/live/index.ts") },
      { find: /^hono-components\/testing$/, replacement: source("testing/index.ts") },
      { find: /^hono-components\/gallery$/, replacement: source("gallery/index.ts") },
      { find: /^hono-components\/tailwind$/, replacement: source("extensions/tailwind/index.ts") },
    ],
  },
  test: {
    include: ["**/*.test.{ts,tsx}"],
    globalSetup: "scripts/vitest-setup.mjs",
    env: { NODE_ENV: "test" },
    // By default a machine with two cores would get one worker.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
