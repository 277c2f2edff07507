// How the app that `init` writes differs by where it will run.
import { APP_FILES, PACKAGES, SCRIPTS, SUPPORT_FILES } from "./starter.ts";

type Texts = Readonly<Record<string, string>>;

export interface Starter {
  readonly appFiles: Texts;
  readonly supportFiles: Texts;
  readonly scripts: Texts;
  readonly packages: Readonly<Record<"dependencies" | "devDependencies", readonly string[]>>;
  /** For the packages that this one does not depend on itself. */
  readonly versions?: Texts;
}

const BUILD = "hono-components build app/server.ts --target workers";

const WRANGLER = `{
  "name": "my-app",
  "main": "dist/server.js",
  "compatibility_date": "2025-04-01",
  "compatibility_flags": ["nodejs_compat"],
  "build": {
    "command": "npx ${BUILD}",
    "watch_dir": ["app", "components", "components.config.ts", "locale", "public", "templates"]
  }
}
`;

const { start: _, ...SCRIPTS_ANYWHERE } = SCRIPTS;

export const STARTERS: Readonly<Record<"node" | "workers", Starter>> = {
  node: { appFiles: APP_FILES, supportFiles: SUPPORT_FILES, scripts: SCRIPTS, packages: PACKAGES },
  workers: {
    appFiles: {
      ...APP_FILES,
      "app/server.ts": (APP_FILES["app/server.ts"] as string)
        .replace(/^.*@hono\/node-server.*\n/m, "")
        .replace(/^serve\(.*/ms, "export default app;\n"),
      "wrangler.jsonc": WRANGLER,
    },
    supportFiles: { ...SUPPORT_FILES, ".gitignore": `${SUPPORT_FILES[".gitignore"]}dist\n.wrangler\n` },
    scripts: { ...SCRIPTS_ANYWHERE, dev: "wrangler dev", build: BUILD, deploy: "wrangler deploy" },
    packages: {
      dependencies: PACKAGES.dependencies.filter((name) => !["@hono/node-server", "tsx"].includes(name)),
      devDependencies: [...PACKAGES.devDependencies, "wrangler"],
    },
    // Later releases need Node 22.
    versions: { wrangler: Number.parseInt(process.versions.node, 10) < 22 ? "~4.86.0" : "^4.86.0" },
  },
};
