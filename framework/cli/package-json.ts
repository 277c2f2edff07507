import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readText } from "../node/text.ts";
import { errors } from "./errors.ts";

type Entries = Record<string, string>;

/** The parts of a package.json that the command reads. */
export interface PackageJson {
  name?: string;
  version?: string;
  private?: boolean;
  type?: string;
  bin?: Entries;
  scripts?: Entries;
  dependencies?: Entries;
  devDependencies?: Entries;
  peerDependencies?: Entries;
}

/** The folder of the copy of hono-components that is running. */
export const ownPackage: string = fileURLToPath(new URL("../..", import.meta.url));

export function readPackageJson(folder: string): PackageJson | undefined {
  const file = join(folder, "package.json");
  const text = readText(file);
  try {
    return text === undefined ? undefined : { ...JSON.parse(text) };
  } catch (error) {
    throw errors.invalid_manifest(file, error);
  }
}
