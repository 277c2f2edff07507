import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`framework/${path}`, import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^hono-components$/, replacement: source("index.ts") }] },
  test: { include: ["{framework,app,components,docs,syntaxes}/**/*.test.{ts,tsx}"], testTimeout: 60_000, hookTimeout: 60_000 },
});
