// Starts the language server of each app in the workspace. It is the app's own copy, so it speaks the app's version.
const { createRequire } = require("node:module");
const { basename, dirname, join } = require("node:path");
const { Uri, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const LANGUAGES = [
  "hono-components",
  "html",
  "django-html",
  "typescript",
  "typescriptreact",
  "javascript",
  "javascriptreact",
];

/** @type {LanguageClient[]} */
const clients = [];

/** @param {string} folder @returns {string | undefined} */
function commandIn(folder) {
  try {
    const load = createRequire(join(folder, "package.json"));
    const manifest = load.resolve("hono-components/package.json");
    return join(dirname(manifest), load(manifest).bin["hono-components"]);
  } catch {
    // This folder does not use the package.
    return undefined;
  }
}

exports.activate = async () => {
  const configs = await workspace.findFiles("**/components.config.{ts,mts,tsx,js,mjs}", "**/node_modules/**");
  const apps = configs.map(({ fsPath }) => dirname(fsPath));
  // An app needs no config file.
  const others = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => uri.fsPath)
    .filter((folder) => !apps.some((app) => app.startsWith(folder)));
  for (const [index, folder] of [...new Set([...apps, ...others])].entries()) {
    const command = commandIn(folder);
    if (!command) continue;
    // The editor's own Node may not load the app's native modules.
    const server = { command: "node", args: [command, "lsp", "--stdio"], options: { cwd: folder } };
    const pattern = `${folder.replaceAll("\\", "/").replace(/[[\]{}*?]/g, "[$&]")}/**`;
    clients.push(
      new LanguageClient("hono-components", "hono-components", server, {
        documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language, pattern })),
        workspaceFolder: { uri: Uri.file(folder), name: basename(folder), index },
      }),
    );
  }
  await Promise.all(clients.map((client) => client.start()));
};

exports.deactivate = () => Promise.all(clients.splice(0).map((client) => client.stop()));
