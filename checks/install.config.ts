import { defineConfig } from "vitest/config";

// Apart from `npm test`, since these install from the registry and take minutes.
export default defineConfig({
  test: { include: ["checks/*.check.ts"], reporters: "verbose", testTimeout: 600_000, hookTimeout: 600_000 },
});
