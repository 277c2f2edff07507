// One run of the app, in a process of its own.
import { type ChildProcess, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { REPORT_FD, type Report, SUPERVISOR } from "./dev-report.ts";

export interface AppListeners {
  onReport(report: Report): void;
  /** The app ended by itself. `failure` is its last error output, unless it ended well. */
  onExit(failure: string | undefined): void;
}

/** How long the app may take to shut down before it is killed. */
const GRACE = 2000;
/** Only what the app wrote to stderr in its last milliseconds is shown as the reason why it ended. */
const LAST_WORDS = 1000;

export class AppProcess {
  readonly #child: ChildProcess;
  readonly #exited: Promise<unknown>;
  #isStopping = false;

  constructor(entry: string, args: readonly string[], { onReport, onExit }: AppListeners) {
    const preloads = [
      pathToFileURL(createRequire(import.meta.url).resolve("tsx")),
      new URL(`../cli/dev-preload${extname(import.meta.url)}`, import.meta.url),
    ];
    const options = [...process.execArgv, ...preloads.flatMap(({ href }) => ["--import", href])];
    const child = spawn(process.execPath, [...options, entry, ...args], {
      env: { ...process.env, NODE_ENV: "development", [SUPERVISOR]: String(process.pid) },
      stdio: ["inherit", "inherit", "pipe", "pipe"],
    });
    this.#child = child;
    createInterface(child.stdio[REPORT_FD] as Readable).on("line", (line) => {
      // A process that is killed can leave half a line.
      if (line.endsWith("}") && !this.#isStopping) onReport(JSON.parse(line));
    });

    let output = "";
    let writtenAt = 0;
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      process.stderr.write(text);
      output = ((Date.now() - writtenAt < LAST_WORDS ? output : "") + text).slice(-8000);
      writtenAt = Date.now();
    });
    this.#exited = new Promise((resolve) => child.once("exit", resolve).once("error", resolve));
    // Its output may still be on its way. "close" would tell, but a process that the app started can hold that back.
    this.#exited.then(() =>
      setTimeout(() => {
        if (this.#isStopping) return;
        const ending = `The app ended with ${child.signalCode ?? `status ${child.exitCode}`}.`;
        const said = Date.now() - writtenAt < LAST_WORDS ? stripVTControlCharacters(output).trim() : "";
        onExit(child.exitCode === 0 ? undefined : said || ending);
      }, 50),
    );
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    this.#child.kill("SIGTERM");
    const timer = setTimeout(() => this.#child.kill("SIGKILL"), GRACE);
    await this.#exited;
    clearTimeout(timer);
  }
}
