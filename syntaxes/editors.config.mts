import { defineConfig } from "vitest/config";

// Apart from `npm test`, since these need Neovim, and the .vsix from `npm run vsix`.
export default defineConfig({ test: { include: ["syntaxes/*.check.ts"], testTimeout: 120_000 } });
