import type { Target } from "./survey/targets.ts";

/** What the plugins for Vite and esbuild take. */
export interface PluginOptions {
  /** Where the app will run. The default is "node". */
  readonly target?: Target | undefined;
  /** The server's module, if the bundler's own settings do not name its file. */
  readonly entry?: string | undefined;
  /** The config file, if it is not components.config.ts. */
  readonly config?: string | undefined;
  /** The folders of earlier builds, whose assets the app is to serve too. */
  readonly keep?: string | readonly string[] | undefined;
  /** Keeps the parts of hono-components that the app does not seem to use. */
  readonly whole?: boolean | undefined;
}
