// Finds the app's own TypeScript, which this package does not depend on.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { stateOf } from "../component/registry/state.ts";
import { findClasses } from "../types/classes.ts";
import { errors } from "../types/errors.ts";
import { Session } from "../types/session.ts";
import type { Project } from "./project.ts";

/** Opens the app's project in its TypeScript, for `check --types` and the language server. */
export async function startSession({ registry, configFile }: Project): Promise<Session> {
  const root = configFile ? dirname(configFile) : process.cwd();
  const require = createRequire(join(root, "package.json"));
  const version = versionOf(require);
  const [major = 0, minor = 0] = version?.split(".").map(Number) ?? [];
  if (major < 7 || (major === 7 && minor < 1)) throw errors.typescript_needed(version);
  const load = (name: string) => import(pathToFileURL(require.resolve(name)).href);
  const [api, ast] = await Promise.all([load("typescript/sync"), load("typescript/ast")]);
  const classes = await findClasses(stateOf(registry));
  return new Session({ ...ast, ...api }, root, classes, configFile ? [configFile] : []);
}

function versionOf(require: NodeJS.Require): string | undefined {
  try {
    return require("typescript/package.json").version;
  } catch {
    return undefined;
  }
}
