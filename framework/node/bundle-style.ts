import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { OnResolveArgs, OnResolveResult, Plugin } from "esbuild";
import { readSource } from "./asset-lookup.ts";
import type { AssetSource, StyleBuildOptions } from "./asset-types.ts";
import { describeMessage, displayPath, runEsbuild } from "./bundle-esbuild.ts";
import { scopeCss } from "./scope-css.ts";
import { isFile, realPath } from "./text.ts";

/** An @import or a url() that the browser resolves by itself. */
const BROWSER_URL = /^(?:[a-z][a-z\d+.-]*:|\/|#|$)/i;

function publishUrl({ path, resolveDir }: OnResolveArgs, options: StyleBuildOptions): OnResolveResult {
  const url = new URL(path, "file:///");
  const name = path.split(/[?#]/, 1)[0] as string;
  const file = [
    name,
    name.replace(/(?:%[\da-f]{2})+/gi, (code) => Buffer.from(code.replaceAll("%", ""), "hex").toString()),
  ]
    .map((candidate) => resolve(resolveDir, candidate))
    .find(isFile);
  if (!file) {
    const text = `There is no file ${displayPath(resolve(resolveDir, name))}. For a URL of the app, start with "/".`;
    return { errors: [{ text }] };
  }
  options.onInput(file);
  return { path: options.publish(basename(file), readFileSync(file)) + url.hash, external: true };
}

/** Joins a stylesheet with what it imports, and points its url()s at published copies of their files. */
export async function bundleStyle(source: AssetSource, options: StyleBuildOptions): Promise<string> {
  const plainCss = async (sheet: AssetSource): Promise<string> =>
    options.tailwind
      ? (await import("./tailwind-compile.ts")).compileTailwind(sheet, options.tailwind(), options)
      : sheet.text;
  const setup: Plugin["setup"] = (plugin) => {
    plugin.onResolve({ filter: /^/ }, (request) => {
      if (BROWSER_URL.test(request.path)) return { external: true };
      return request.kind === "url-token" ? publishUrl(request, options) : undefined;
    });
    // Without this, esbuild would rename the classes of a file named *.module.css.
    plugin.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      options.onInput(path);
      return { contents: options.tailwind ? await plainCss(readSource(path)) : readFileSync(path), loader: "css" };
    });
  };
  const folder = realPath(source.directory ?? process.cwd());
  const sourcefile = source.file ? basename(source.file) : "static css";
  const { outputFiles, warnings } = await runEsbuild(
    {
      absWorkingDir: folder,
      conditions: ["style"],
      mainFields: ["style", "main"],
      stdin: { contents: await plainCss(source), loader: "css", resolveDir: folder, sourcefile },
      setup,
    },
    options,
  );
  // A browser skips the CSS that it cannot read and keeps the rest, so bad syntax does not fail a page here either.
  for (const warning of warnings) {
    if (warning.id === "css-syntax-error") console.warn(`In ${options.owner}, ${describeMessage(warning, folder)}`);
  }
  const css = outputFiles[0]?.text.trimEnd() ?? "";
  return options.scopeAttribute ? scopeCss(css, options.scopeAttribute) : css;
}
