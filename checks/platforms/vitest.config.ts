import { defineConfig } from "vitest/config";

// Apart from `npm test`, since these need other runtimes.
export default defineConfig({
  test: {
    include: ["checks/platforms/*.check.ts"],
    reporters: "verbose",
    fileParallelism: false,
    testTimeout: 240_000,
  },
});
