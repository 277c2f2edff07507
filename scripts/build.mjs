// Builds the published package into dist/.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { tsImport } from "tsx/esm/api";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });

// The scripts for the browser. The module that would build them on demand builds them here, so both ways agree.
const { clientScript } = await tsImport("../framework/files/bundle-client.ts", import.meta.url);
mkdirSync("dist/client", { recursive: true });
for (const name of ["browser", "inline"]) writeFileSync(`dist/client/${name}.js`, await clientScript(name));
copyFileSync("framework/client/api.d.ts", "dist/client/api.d.ts");
writeFileSync("dist/client/api.js", "export {};\n");
