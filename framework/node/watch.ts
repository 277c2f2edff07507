// Notices edits by comparing files' stamps. Unlike fs.watch, that works the same for a save by rename, a folder that is
// replaced, a link, and a volume that is mounted in a container.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { listFiles } from "./listing.ts";

export interface FileChange {
  readonly file: string;
  /** Whether no file of this name has been seen before. */
  readonly isNew: boolean;
  /** When it changed, as `Date.now()` counts. */
  readonly at: number;
}

export interface WatchOptions {
  /** Folders whose files are all watched, also those that come later. */
  folders?(): readonly string[];
  /** Single files, which need not exist. Each stays watched once it has been named. */
  files?(): Iterable<string>;
  onChange(changes: readonly FileChange[]): void;
}

const INTERVAL = 50;
/** A save can take several steps, so changes are reported when a look after this long finds no more. */
const SETTLE = 25;
/** A file that is written all the time must not hold the others back. */
const LONGEST_WAIT = 1000;
/** With many files the looks get rarer, and take about this share of the time. */
const LOAD = 0.03;
/** File times come from a coarser clock than `Date.now()`. */
const CLOCK_SLACK = 10;

function statOf(file: string): { stamp: string; time: number | undefined } {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats) return { stamp: `${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`, time: stats.ctimeMs };
  } catch {
    // What cannot be read counts as gone.
  }
  return { stamp: "", time: undefined };
}

/** It does nothing until it is started, and never keeps the process alive. */
export class Watcher {
  readonly #options: WatchOptions;
  readonly #stamps = new Map<string, string>();
  readonly #pending = new Map<string, FileChange>();
  #pendingSince = 0;
  #lookedAt = Date.now();
  #hasListed = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(options: WatchOptions) {
    this.#options = options;
  }

  /** The files that have been seen. */
  get files(): Iterable<string> {
    return this.#stamps.keys();
  }

  /** Watches one more file, from how it is now. */
  add(file: string): void {
    if (!this.#stamps.has(file)) this.#stamps.set(file, statOf(file).stamp);
  }

  /** Also reports what has changed since the watcher was made or stopped. */
  start(): void {
    if (!this.#timer) this.#tick();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #tick(): void {
    const started = Date.now();
    if (this.#pending.size === 0) this.#pendingSince = started;
    const isBusy = this.#look(started) && started - this.#pendingSince < LONGEST_WAIT;
    const pause = Math.min(Math.max(INTERVAL, (Date.now() - started) / LOAD), LONGEST_WAIT);
    this.#timer = setTimeout(() => this.#tick(), isBusy ? SETTLE : pause).unref();
    if (isBusy || this.#pending.size === 0) return;
    const changes = [...this.#pending.values()];
    this.#pending.clear();
    this.#options.onChange(changes);
  }

  /** Whether it found a change. */
  #look(now: number): boolean {
    let listed: Set<string>;
    try {
      const folders = this.#options.folders?.() ?? [];
      listed = new Set(folders.flatMap((folder) => listFiles(folder).map((name) => resolve(folder, name))));
    } catch {
      // A folder went away while it was being read. The known files can still be checked.
      listed = new Set();
    }
    let hasChanged = false;
    for (const file of new Set([...this.#stamps.keys(), ...listed, ...(this.#options.files?.() ?? [])])) {
      const [known, { stamp, time }] = [this.#stamps.get(file), statOf(file)];
      if (stamp === known) continue;
      this.#stamps.set(file, stamp);
      const isNew = known === undefined && this.#hasListed && listed.has(file);
      // With no earlier stamp to compare, only its time can tell.
      if (known === undefined && !isNew && (time ?? 0) <= this.#lookedAt) continue;
      const at = Math.min(Math.max((time ?? now) + CLOCK_SLACK, this.#lookedAt), Date.now());
      this.#pending.set(file, { file, isNew: this.#pending.get(file)?.isNew ?? isNew, at });
      hasChanged = true;
    }
    this.#lookedAt = now;
    this.#hasListed = true;
    return hasChanged;
  }
}
