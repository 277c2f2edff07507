// Starts `lsp-engine.ts` for the language server, and passes questions to it. It has a process of its own, so that the
// app's modules cannot crash the server or print into its protocol.
import { type ChildProcess, fork } from "node:child_process";
import { resolve } from "node:path";
import type { Answers, Loaded, Question } from "../lsp/engine.ts";
import type { RemoteEngine } from "../lsp/engines.ts";
import { errors } from "../lsp/errors.ts";
import { CONFIG_FILES, type ProjectOptions } from "./project.ts";

type Answer = Answers[keyof Answers];

/** The first message of an engine, and then one for each question, in their order. */
export type Reply = { readonly loaded: Loaded } | { readonly answer: Answer } | { readonly error: string };

/** Milliseconds after which a module is taken to hang. */
const LONGEST_LOAD = 60_000;
const LONGEST_ANSWER = 5000;

export class EngineProcess implements RemoteEngine {
  readonly loaded: Promise<Loaded>;
  isRunning = true;
  #hasLoaded = false;
  readonly #child: ChildProcess;
  readonly #asked: ((reply: Reply) => void)[] = [];

  constructor(root: string, { config }: ProjectOptions) {
    const args = ["lsp", "--engine", ...(config === undefined ? [] : ["--config", config])];
    const child = fork(process.argv[1] as string, args, {
      cwd: root,
      stdio: ["ignore", 2, 2, "ipc"],
      serialization: "advanced",
    });
    this.#child = child;
    const configs = (config === undefined ? CONFIG_FILES : [config]).map((name) => resolve(root, name));
    const timer = setTimeout(() => this.stop(), LONGEST_LOAD);
    this.loaded = new Promise((settle) => {
      this.#asked.push((reply) => {
        clearTimeout(timer);
        this.#hasLoaded = true;
        const failures = "error" in reply ? [{ file: configs[0] as string, message: reply.error }] : [];
        const loaded =
          "loaded" in reply ? reply.loaded : { files: [], folders: [resolve(root, "components")], failures };
        settle({
          ...loaded,
          files: [...loaded.files, ...configs, resolve(root, "tsconfig.json"), resolve(root, "package.json")],
        });
      });
    });
    const end = (): void => {
      this.isRunning = false;
      for (const reply of this.#asked.splice(0)) reply({ error: errors.engine_stopped().message });
    };
    child
      .on("message", (reply: Reply) => this.#asked.shift()?.(reply))
      .on("exit", end)
      .on("error", end);
  }

  ask(question: Question): Promise<Answer> {
    return new Promise((settle, reject) => {
      this.#asked.push((reply) =>
        "answer" in reply ? settle(reply.answer) : reject(new Error("error" in reply ? reply.error : "")),
      );
      this.#child.send(question);
    });
  }

  /** The questions that it has already are answered first. */
  stop(): void {
    if (!this.#hasLoaded || this.#asked.length === 0) this.#child.kill("SIGKILL");
    else setTimeout(() => this.#child.kill("SIGKILL"), LONGEST_ANSWER).unref();
  }
}
