// Tells a registry's open pages about edits. Files are watched only while one listens.
import { localeDirsOf } from "../component/registry/locales.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { type FileChange, Watcher } from "../node/watch.ts";
import { Edits, mayBeServerCode } from "./edits.ts";
import type { EditTimes } from "./protocol.ts";

/**
 * Milliseconds from an edit to the reload. An edit to code waits longer, since it may restart the server, and a page
 * that reloads just then would end on the browser's own error page.
 */
const RELOAD_DELAY = { usual: 60, code: 600 };

export class Channel {
  readonly edits: Edits;
  readonly #state: RegistryState;
  readonly #times: EditTimes = { page: Date.now(), styles: 0 };
  readonly #listeners = new Set<(times: EditTimes) => void>();
  readonly #watcher: Watcher;

  constructor(state: RegistryState) {
    this.#state = state;
    this.edits = new Edits(state);
    this.#watcher = new Watcher({
      folders: () => [...this.edits.folders(), ...localeDirsOf(state)],
      files: () => this.edits.usedFiles(),
      onChange: (changes) => this.#onChange(changes),
    });
  }

  /** Calls `listener` at once and after each edit, until the returned function is called. */
  listen(listener: (times: EditTimes) => void): () => void {
    this.#listeners.add(listener);
    this.#watcher.start();
    listener(this.#times);
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) this.#watcher.stop();
    };
  }

  #onChange(changes: readonly FileChange[]): void {
    const times: EditTimes = { page: 0, styles: 0 };
    for (const change of changes) {
      const effect = this.edits.effectOf(change);
      if (effect) times[effect] = Math.max(times[effect], change.at);
    }
    if (times.page) {
      // A new file can take the place of one that has not changed.
      this.#state.reload();
      const delay = changes.some(({ file }) => mayBeServerCode(file)) ? RELOAD_DELAY.code : RELOAD_DELAY.usual;
      setTimeout(() => this.#announce(times), delay).unref();
    } else if (times.styles) this.#announce(times);
  }

  #announce({ page, styles }: EditTimes): void {
    this.#times.page = Math.max(this.#times.page, page);
    this.#times.styles = Math.max(this.#times.styles, styles);
    for (const listener of this.#listeners) listener(this.#times);
  }
}

const channels = new WeakMap<RegistryState, Channel>();

export function channelOf(state: RegistryState): Channel {
  const channel = channels.get(state) ?? new Channel(state);
  channels.set(state, channel);
  return channel;
}
