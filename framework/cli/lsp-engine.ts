// The process in which the language server loads the app. A module that fails is reported, and the rest still load.

import { resolve } from "node:path";
import { registry as defaultRegistry } from "../api/classes.ts";
import { stateOf } from "../component/registry/state.ts";
import { discover } from "../discovery/discover.ts";
import { messageOf } from "../errors/error.ts";
import { Engine, type Loaded, type Question } from "../lsp/engine.ts";
import { Workspace } from "../lsp/workspace.ts";
import { isFile } from "../node/text.ts";
import type { Reply } from "./lsp-process.ts";
import { CONFIG_FILES, loadConfig, type ProjectOptions } from "./project.ts";
import { startSession } from "./typescript.ts";

export async function runEngine(options: ProjectOptions): Promise<void> {
  const { exit } = process;
  const send = (reply: Reply): void => void process.send?.(reply);
  process.on("disconnect", () => exit(0)).on("uncaughtException", console.error);
  // A module that gives up, say for want of an environment variable, is only a module that does not load.
  process.exit = (code) => {
    throw new Error(`It called process.exit(${code ?? ""}).`);
  };

  const failures: Loaded["failures"][number][] = [];
  const configFile = resolve(options.config ?? CONFIG_FILES.find(isFile) ?? "package.json");
  const fail = (file: string, error: unknown): void => void failures.push({ file, message: messageOf(error) });
  const project = await loadConfig(options).catch((error: unknown) => {
    fail(configFile, error);
    return { registry: defaultRegistry, configFile };
  });
  await discover(project.registry, fail).catch((error) => error.code === "folder_not_found" || fail(configFile, error));

  const state = stateOf(project.registry);
  let workspace: Workspace;
  let notice: string | undefined;
  try {
    workspace = new Workspace(state, await startSession(project));
    workspace.typed();
  } catch (error) {
    notice = messageOf(error);
    workspace = new Workspace(state, undefined);
  }
  const folders = [...state.settings.dirs, ...state.settings.templateDirs].map((folder) => resolve(folder));
  send({ loaded: { files: workspace.session?.ownFiles() ?? [], folders, failures, notice } });

  const engine = new Engine(workspace, failures.length > 0);
  let turn = Promise.resolve();
  process.on("message", (question: Question) => {
    turn = turn
      .then(() => engine.answer(question))
      .then(
        (answer) => send({ answer }),
        (error) => send({ error: messageOf(error) }),
      );
  });
}
