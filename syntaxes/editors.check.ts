import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { PACKAGE, Scratch } from "../framework/cli/fixtures/scratch.ts";
import { Editor } from "../framework/lsp/fixtures/editor.ts";

const CARD = { "components/card.html": "{% props user: { name: string } %}\n{{ user.nmae }}\n" };
const read = (name: string): string => readFileSync(join(PACKAGE, name), "utf8");

test("the manual's lines give Neovim diagnostics, completion and rename", () => {
  const steps = `
    vim.cmd("filetype on")
    vim.cmd("edit components/card.html")
    vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
    local function ask(method, character, more)
      local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 1, character = character }, newName = more }
      return select(2, next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000))).result
    end
    local seen = { vim.diagnostic.get(0)[1].message, ask("completion", 8)[1].label }
    vim.lsp.util.apply_workspace_edit(ask("rename", 4, "person"), "utf-16")
    io.stdout:write(vim.fn.json_encode({ seen, vim.api.nvim_buf_get_lines(0, 0, -1, true) }))`;
  const app = new Scratch({ ...CARD, "try.lua": `${/```lua\n(.*?)```/s.exec(read("docs/types.md"))?.[1]}${steps}` });
  mkdirSync(join(app.folder, "node_modules/.bin"));
  symlinkSync(
    join(PACKAGE, JSON.parse(read("package.json")).bin["hono-components"]),
    join(app.folder, "node_modules/.bin/hono-components"),
  );
  const args = ["--headless", "--clean", "-n", "-c", "luafile try.lua", "-c", "qall!"];
  const { stdout, stderr } = spawnSync("nvim", args, { cwd: app.folder, encoding: "utf8", timeout: 100_000 });
  expect(stdout, stderr).not.toBe("");
  expect(JSON.parse(stdout)).toEqual([
    [expect.stringContaining('Did you mean "name"?'), "name"],
    ["{% props person: { name: string } %}", "{{ person.nmae }}"],
  ]);
});

test("the VS Code extension starts the server of each folder that has the package", async () => {
  const app = new Scratch(CARD);
  const started: { args: string[]; options: { cwd: string } }[] = [];
  // VS Code cannot run here, so these stand in for it and for its client.
  const modules: Record<string, object> = {
    vscode: {
      Uri: { file: String },
      workspace: {
        findFiles: async () => [],
        workspaceFolders: [app.folder, "/"].map((fsPath) => ({ uri: { fsPath } })),
      },
    },
    "vscode-languageclient/node": {
      LanguageClient: function LanguageClient(_id: string, _name: string, server: never) {
        return { start: () => started.push(server) };
      },
    },
  };
  const exports: { activate?: () => Promise<void> } = {};
  const require = (name: string): unknown => modules[name] ?? createRequire(import.meta.url)(name);
  runInNewContext(read("syntaxes/vscode/extension.cjs"), { exports, require });
  await exports.activate?.();
  expect(started).toMatchObject([{ args: [expect.any(String), "lsp", "--stdio"], options: { cwd: app.folder } }]);
  const editor = new Editor(app.folder, started[0]?.args[0] ?? "");
  expect(await editor.complete("components/card.html", CARD["components/card.html"].replace("nmae", "‸"))).toEqual([
    "name",
  ]);
  await editor.close();
});

test("the .vsix has the client and every grammar", () => {
  const { contributes } = JSON.parse(read("syntaxes/package.json"));
  const names = [
    "./package.json",
    "./extension.cjs",
    ...contributes.grammars.map(({ path }: { path: string }) => path),
  ];
  // A zip file holds its entries' names as plain text.
  const archive = read("hono-components.vsix");
  expect(names.filter((name) => !archive.includes(name.replace(".", "extension")))).toEqual([]);
});
