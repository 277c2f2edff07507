// Keeps an engine that matches the disk. Node cannot unload a module, so a change to code takes a new process.
import { join } from "node:path";
import * as disk from "../node/index.ts";
import { listFiles } from "../node/listing.ts";
import { Watcher } from "../node/watch.ts";
import type { Answers, Loaded, Question } from "./engine.ts";

/** An engine in another process. */
export interface RemoteEngine {
  /** Never rejects: a process that dies counts as a module that did not load. */
  readonly loaded: Promise<Loaded>;
  readonly isRunning: boolean;
  ask(question: Question): Promise<Answers[keyof Answers]>;
  stop(): void;
}

const CODE = /\.(?:[cm]?[jt]sx?|json)$/;

export class Engines {
  /** The latest loading, whose engine may not be the one in use. */
  loaded: Loaded = { files: [], folders: [], failures: [] };
  /** The files that have changed since the engine in use was started. */
  readonly saved = new Set<string>();
  readonly #launch: () => RemoteEngine;
  readonly #onChange: () => void;
  readonly #watcher = new Watcher({
    folders: () => this.loaded.folders,
    files: () => this.loaded.files,
    onChange: () => this.look(),
  });
  #stamps = new Map<string, string>();
  #current: RemoteEngine | undefined;
  #next: RemoteEngine | undefined;
  /** Set while the engine in use does not know which files there are. */
  #waiting: Promise<void> | undefined;
  #isStale = true;

  constructor(launch: () => RemoteEngine, onChange: () => void) {
    this.#launch = launch;
    this.#onChange = onChange;
    this.#reload();
  }

  async current(): Promise<RemoteEngine | undefined> {
    while (this.#waiting) await this.#waiting;
    return this.#current?.isRunning ? this.#current : undefined;
  }

  /** Looks for changes on the disk. */
  look(): void {
    const [earlier, now] = [this.#stamps, this.#stampAll()];
    this.#stamps = now;
    const changed = [...new Set([...earlier.keys(), ...now.keys()])].filter(
      (file) => earlier.get(file) !== now.get(file),
    );
    if (changed.length === 0) return;
    for (const file of changed) this.saved.add(file);
    const isAddedOrGone = changed.some((file) => !earlier.get(file) || !now.get(file));
    this.#isStale ||= isAddedOrGone || !this.#current?.isRunning;
    if (isAddedOrGone || !this.#current?.isRunning || changed.some((file) => CODE.test(file))) this.#reload();
    this.#onChange();
  }

  stop(): void {
    this.#watcher.stop();
    for (const engine of [this.#current, this.#next]) engine?.stop();
  }

  #stampAll(): Map<string, string> {
    const { files, folders } = this.loaded;
    const all = [...files, ...folders.flatMap((folder) => listFiles(folder).map((name) => join(folder, name)))];
    return new Map(all.map((file) => [file, disk.stamp(file)]));
  }

  #reload(): void {
    this.#next?.stop();
    const engine = this.#launch();
    this.#next = engine;
    const done = engine.loaded.then((loaded) => {
      if (this.#next !== engine) return;
      // While a module is broken, the engine from before it broke knows more.
      const keepsEarlier =
        this.#current?.isRunning && (!engine.isRunning || (loaded.failures.length > 0 && !this.#isStale));
      (keepsEarlier ? engine : this.#current)?.stop();
      if (!keepsEarlier) {
        this.#current = engine;
        this.saved.clear();
      }
      const { files, folders } = this.loaded;
      this.loaded = {
        ...loaded,
        files: [...new Set([...files, ...loaded.files])],
        folders: [...new Set([...folders, ...loaded.folders])],
      };
      // A file that changed while the app was loading keeps its earlier stamp, and is noticed below.
      this.#stamps = new Map(
        [...this.#stampAll()]
          .filter(([file]) => this.#stamps.has(file) || !folders.some((folder) => file.startsWith(folder)))
          .map(([file, stamp]) => [file, this.#stamps.get(file) ?? stamp]),
      );
      [this.#next, this.#waiting, this.#isStale] = [undefined, undefined, false];
      this.#watcher.start();
      this.#onChange();
      this.look();
    });
    if (this.#isStale) this.#waiting = done;
  }
}
