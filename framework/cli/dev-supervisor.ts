// Keeps the app running on its latest code.
import { relative, resolve } from "node:path";
import { type FileChange, Watcher } from "../node/watch.ts";
import { type Address, ErrorServer } from "./dev-error-server.ts";
import { AppProcess } from "./dev-process.ts";

/** These change how the app runs, though it imports none of them. */
const SETTINGS = ["package.json", "tsconfig.json", ".env", ".env.local", ".env.development"];
const SOURCE = /\.(?:[cm]?[jt]sx?|json|html|css)$/i;

const say = (message: string): void => console.error(`[hono-components] ${message}`);

export class Supervisor {
  readonly #entry: string;
  readonly #args: readonly string[];
  #app: AppProcess | undefined;
  #errorServer: ErrorServer | undefined;
  #watchers: Watcher[] = [];
  /** Where the app last answered a request. */
  #address: Address | undefined;
  #restart: Promise<void> = Promise.resolve();
  #isStopped = false;

  constructor(entry: string, args: readonly string[]) {
    this.#entry = entry;
    this.#args = args;
  }

  start(): void {
    // Only what the app imports: a template, a stylesheet or a module for the browser needs no restart.
    const imports = new Watcher({ onChange: (changes) => this.#onChange(changes) });
    for (const file of [this.#entry, ...SETTINGS]) imports.add(resolve(file));
    this.#watch(imports);
    this.#app = new AppProcess(this.#entry, this.#args, {
      onReport: (report) => {
        if ("file" in report) imports.add(report.file);
        else this.#address = report.address;
      },
      onExit: (failure) => this.#waitForEdit(failure),
    });
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#restart;
    await this.#halt();
  }

  #watch(watcher: Watcher): void {
    this.#watchers.push(watcher);
    watcher.start();
  }

  #waitForEdit(failure: string | undefined): void {
    say(`The app ${failure === undefined ? "has ended" : "failed"}. It starts again when you save a file.`);
    // The cure may be a file that the app never got to, or one that does not exist yet.
    const onChange = (changes: readonly FileChange[]) =>
      this.#onChange(changes.filter(({ file }) => SOURCE.test(file)));
    this.#watch(new Watcher({ folders: () => ["."], onChange }));
    if (failure !== undefined && this.#address) this.#errorServer = new ErrorServer(this.#address, failure);
  }

  #onChange([first]: readonly FileChange[]): void {
    if (!first || this.#isStopped) return;
    say(`${relative(".", first.file)} changed. Restarting.`);
    this.#restart = this.#halt().then(() => {
      if (!this.#isStopped) this.start();
    });
  }

  async #halt(): Promise<void> {
    for (const watcher of this.#watchers.splice(0)) watcher.stop();
    await Promise.all([this.#app?.stop(), this.#errorServer?.close()]);
    this.#app = this.#errorServer = undefined;
  }
}
