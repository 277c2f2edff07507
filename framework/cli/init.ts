import { writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { pathInside } from "../node/asset-lookup.ts";
import { listFiles } from "../node/listing.ts";
import { readText } from "../node/text.ts";
import { errors } from "./errors.ts";
import { print, shown } from "./output.ts";
import { ownPackage, type PackageJson, readPackageJson } from "./package-json.ts";
import { isTaken, type WriteOptions, writeFiles } from "./scaffold.ts";
import { STARTERS, type Starter } from "./starter-targets.ts";

export function addInit(program: Command): void {
  program
    .command("init [folder]")
    .description("write a small app that runs")
    .addOption(new Option("--target <name>", "where the app will run").choices(Object.keys(STARTERS)).default("node"))
    .option("--dry-run", "say what would be written, and write nothing")
    .option("--force", "overwrite files that exist")
    .action((folder: string | undefined, options: WriteOptions & { target: keyof typeof STARTERS }) =>
      init(resolve(folder ?? "."), STARTERS[options.target], options),
    );
}

function init(folder: string, starter: Starter, options: WriteOptions): void {
  const { appFiles, supportFiles, scripts } = starter;
  const existing = readPackageJson(folder);
  // `npm init` writes "commonjs" unasked. It means something only once the project has code.
  if (existing?.type === "commonjs" && !options.force && listFiles(folder).some((name) => /\.[jt]sx?$/.test(name)))
    throw errors.commonjs_project();
  const packageJson: PackageJson = existing ?? { name: packageName(folder), private: true };
  const changes = complete(packageJson, starter, folder);
  const packageFile = join(folder, "package.json");
  const indent = /^[ \t]+/m.exec(readText(packageFile) ?? "")?.[0] ?? "  ";
  const packageText = `${JSON.stringify(packageJson, null, indent)}\n`;

  const kept = Object.keys(supportFiles).filter((name) => isTaken(join(folder, name)));
  const files = Object.entries({ ...(!existing && { "package.json": packageText }), ...supportFiles, ...appFiles });
  const fresh = files.filter(([name]) => !kept.includes(name));
  writeFiles(new Map(fresh.map(([name, text]) => [join(folder, name), text])), options);
  for (const name of kept) print(`Kept your ${shown(join(folder, name))}`);
  if (existing && changes.length > 0) {
    if (!options.dryRun) writeFileSync(packageFile, packageText);
    print(`${options.dryRun ? "Would update" : "Updated"} ${shown(packageFile)}:`);
    for (const change of changes) print(`  ${change}`);
  }
  if (options.dryRun) return;
  const dev = packageJson.scripts?.dev === scripts.dev ? "npm run dev" : `npx ${scripts.dev}`;
  const steps = [shown(folder) ? `cd ${shown(folder)}` : [], "npm install", dev].flat();
  print(`\nNext:\n${steps.map((step) => `  ${step}`).join("\n")}`);
}

function packageName(folder: string): string {
  const words = basename(folder)
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join("-").replace(/^hono-components$/, "app") ?? "app";
}

/** Adds what the app needs and its package.json lacks, and says what that was. */
function complete(
  packageJson: PackageJson,
  { scripts, packages, versions: pinned }: Starter,
  folder: string,
): string[] {
  const changes: string[] = [];
  if (packageJson.type !== "module")
    changes.push(`${packageJson.type ? "changed the type to" : "added the type"} "module"`);
  packageJson.type = "module";
  const add = (section: "scripts" | keyof typeof packages, entries: [string, string][]): void => {
    if (entries.length === 0) return;
    packageJson[section] = { ...packageJson[section], ...Object.fromEntries(entries) };
    changes.push(`added to ${section}: ${entries.map(([name]) => name).join(", ")}`);
  };
  add(
    "scripts",
    Object.entries(scripts).filter(([name]) => packageJson.scripts?.[name] === undefined),
  );
  const own = readPackageJson(ownPackage) ?? {};
  const versions: Record<string, string> = {
    ...own.devDependencies,
    ...own.dependencies,
    ...pinned,
    "hono-components": ownSource(own, folder),
  };
  for (const section of ["dependencies", "devDependencies"] as const) {
    const lacking = packages[section].filter(
      (name) => !packageJson.dependencies?.[name] && !packageJson.devDependencies?.[name],
    );
    add(
      section,
      lacking.map((name) => [name, versions[name] ?? "latest"]),
    );
  }
  return changes;
}

/** Where the running copy came from: a checkout, or the tarball, git URL or version that was installed. */
function ownSource({ version }: PackageJson, appFolder: string): string {
  if (!/[\\/]node_modules[\\/]/.test(ownPackage)) return `file:${resolve(ownPackage)}`;
  const installer = dirname(dirname(ownPackage));
  const { dependencies, devDependencies } = readPackageJson(installer) ?? {};
  const source = { ...devDependencies, ...dependencies }["hono-components"] ?? `^${version}`;
  if (!source.startsWith("file:")) return source;
  const file = resolve(installer, source.slice("file:".length));
  // A tarball that is kept in the app goes with it to other machines.
  return `file:${pathInside(appFolder, file) ?? file}`;
}
