import type { Renderable, Template } from "./template.ts";

/** The settings that a running template reads. */
export interface RenderSettings {
  readonly strictVariables: boolean;
  readonly escaping: "html" | "context";
  readonly timeZone: string;
  readonly classMerger?: ((classes: string) => string) | undefined;
  readonly limits: { readonly depth: number; readonly pending: number; readonly renderTime?: number | undefined };
}

/** What a running template asks of the library that it was compiled for. */
export interface TemplateLibrary {
  readonly settings: RenderSettings;
  readonly globals: ReadonlyMap<string, unknown>;
  /** A template or a partial by its name as written, or the first that exists of a list of names. */
  load(written: unknown, from?: string, scopeAttribute?: string): Renderable;
  find(path: string): Template | undefined;
}

export const isByContext = (library: { settings: Pick<RenderSettings, "escaping"> }): boolean =>
  library.settings.escaping === "context";
