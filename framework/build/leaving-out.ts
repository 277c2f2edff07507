// Parts of this package that every registry refers to, so that no bundler can drop them, and that many apps never use.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Survey } from "./survey/survey.ts";

interface Part {
  readonly modules: readonly string[];
  /** One of these matches the code or the templates of any app that uses it. Matching other apps does no harm. */
  readonly signs: readonly RegExp[];
}

/** An extension may use any hook, and its defaults may switch the cache on. A word after it makes it prose. */
const EXTENSIONS = /\bextension(?:s|Defaults)\b(?! [a-z])/;
const CACHE = /Cache\b(?!-)|\bcaches\b|\bRecorder\b|\{%-?\s*cache\b/;

const PARTS: readonly Part[] = [
  {
    modules: [
      ...["shelf", "keys", "options", "memory"].map((name) => `extensions/cache/${name}.js`),
      "component/recording/recorder.js",
      "component/registry/fingerprints.js",
    ],
    signs: [EXTENSIONS, CACHE],
  },
  { modules: ["component/lifecycle/extension-steps.js"], signs: [EXTENSIONS, CACHE, /DebugHighlight/] },
  {
    modules: ["component/lifecycle/render-hooks.js"],
    signs: [EXTENSIONS, /DebugHighlight|onRender|error.fallback|suspense/],
  },
  { modules: ["http/input/form.js"], signs: [/\.form\b|\[["']form["']\]|[a-z]Form\b/] },
  { modules: ["assets/scope-css.js"], signs: [/scoped/i] },
];

/** A module with the same exports, each of which says that it was left out. */
async function hollow(file: string): Promise<string> {
  const names = Object.keys(await import(pathToFileURL(file).href));
  return `import { leftOut } from "hono-components/stand-ins/errors"; export { ${names.map((name) => `leftOut as ${name}`)} };`;
}

/** The index of the built-in filters, without the groups of which no template has a filter. */
async function usedFilters(index: string, used: ReadonlySet<string>): Promise<string> {
  let code = readFileSync(index, "utf8");
  for (const [, group = "", file = ""] of code.matchAll(/^import \{ (\w+Filters) \} from "(.+)";$/gm)) {
    const filters = (await import(new URL(file, pathToFileURL(index)).href))[group];
    if (!Object.keys(filters).some((name) => used.has(name))) code = code.replace(`...${group},`, "");
  }
  return code;
}

/** Smaller texts for some of the files in `modules`. */
export async function leaveOutUnused(survey: Survey, modules: string): Promise<Map<string, string>> {
  const texts = [...survey.code.values(), ...survey.texts];
  const unused = PARTS.filter(({ signs }) => !texts.some((text) => signs.some((sign) => sign.test(text))));
  const files = unused.flatMap((part) => part.modules.map((name) => join(modules, name)));
  const index = join(modules, "runtime/filters/index.js");
  const smaller = await Promise.all([usedFilters(index, new Set(survey.filters)), ...files.map(hollow)]);
  return new Map([index, ...files].map((file, at) => [file, smaller[at] as string]));
}
