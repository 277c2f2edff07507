import { existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { APP_FILES } from "../framework/cli/starter.ts";
import { type Files, read, readFolder, root, temporaryFolder, typeErrors, writeFiles } from "./checkout.ts";
import { anchors, codeBlocks, relativeLinks } from "./markdown.ts";

const manual: Files = {
  ...(existsSync(join(root, "README.md")) && { "README.md": read("README.md") }),
  ...readFolder("docs", /\.md$/),
};

const compilerOptions = {
  strict: true,
  target: "es2023",
  module: "nodenext",
  moduleDetection: "force",
  allowImportingTsExtensions: true,
  verbatimModuleSyntax: true,
  jsx: "react-jsx",
  jsxImportSource: "hono/jsx",
  types: ["node"],
  skipLibCheck: true,
};

/** Each block as a module in its page's folder. One that names its file can be imported by the others there. */
function modulesOf(pages: Files): Files {
  const modules: Files = {};
  for (const [page, text] of Object.entries(pages)) {
    for (const { language, code, line, file = "" } of codeBlocks(text)) {
      const extension = language === "typescript" ? "ts" : language;
      if (extension !== "ts" && extension !== "tsx") continue;
      const isFree = file.endsWith(`.${extension}`) && !(`${page}/${file}` in modules);
      // The blank lines make an error's line that of the page.
      modules[`${page}/${isFree ? file : `${line}.${extension}`}`] = "\n".repeat(line - 1) + code;
    }
  }
  return modules;
}

/** The app that `init` writes, in each page's folder, for the blocks to import. */
const startersFor = (pages: Files): Files =>
  Object.fromEntries(
    Object.keys(pages).flatMap((page) => Object.entries(APP_FILES).map(([file, text]) => [`${page}/${file}`, text])),
  );

/** Checks against the built types, as a user's compiler would, with our other packages one folder up. */
function exampleErrors(pages: Files): string[] {
  const outer = temporaryFolder();
  onTestFinished(() => rmSync(outer, { recursive: true }));
  const project = join(outer, "project");
  mkdirSync(join(project, "node_modules"), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(outer, "node_modules"), "junction");
  symlinkSync(root, join(project, "node_modules/hono-components"), "junction");
  const modules = modulesOf(pages);
  writeFiles(project, {
    ...startersFor(pages),
    ...modules,
    "package.json": JSON.stringify({ type: "module" }),
    "tsconfig.json": JSON.stringify({ compilerOptions, files: Object.keys(modules) }),
  });
  return typeErrors(project, join(root, "node_modules/typescript")).map((error) =>
    error.replace(/^(.+?\.md)\/.+?\((\d+),\d+\)/, "$1:$2"),
  );
}

function brokenLinks(pages: Files): string[] {
  return Object.entries(pages).flatMap(([page, text]) =>
    relativeLinks(text)
      .filter((link) => {
        const [path, anchor] = link.split("#").map(decodeURIComponent);
        const target = path ? posix.join(posix.dirname(page), path) : page;
        if (!(target in pages) && !existsSync(join(root, target))) return true;
        return anchor && target.endsWith(".md") && !anchors(pages[target] ?? read(target)).includes(anchor);
      })
      .map((link) => `${page}: ${link}`),
  );
}

test("every TypeScript block in the manual type-checks", () => {
  expect(exampleErrors(manual)).toEqual([]);
});

test("a wrong block is reported at its line, and sees nothing of the block before it", () => {
  const fence = (...lines: string[]) => ["```ts", ...lines, "```", ""].join("\n");
  const page = fence("const shared = 1;") + fence('import { absent } from "hono-components";', "absent(shared);");
  expect(exampleErrors({ "docs/planted.md": page })).toEqual([
    expect.stringMatching(/^docs\/planted\.md:5: .*'absent'/),
    expect.stringMatching(/^docs\/planted\.md:6: .*'shared'/),
  ]);
});

test("every relative link in the manual resolves", () => {
  expect(brokenLinks(manual)).toEqual([]);
});

test("a link to a missing file or heading is reported", () => {
  const pages = {
    "docs/a.md": "# One\n[ok](b.md#the-view-class) [ok](#one) [ok](../LICENSE) `[code](x)` ![no](c.png) [no](b.md#one)",
    "docs/b.md": "## The `View`, class\n",
  };
  expect(brokenLinks(pages)).toEqual(["docs/a.md: c.png", "docs/a.md: b.md#one"]);
});
