// What this folder needs from the ones above it. `wiring.ts` connects them.
import type { Context, Handler } from "hono";
import type { TagDefinition } from "../template/tags/custom.ts";
import type { ComponentExtension } from "./extension.ts";
import { Port } from "./port.ts";
import type { RegistryCore } from "./registry/core.ts";
import type { ComponentDefinition } from "./registry/definition.ts";
import type { Library } from "./registry/library.ts";
import type { ComponentElement } from "./render/element.ts";
import type { ComponentClass, DepsStrategy, RenderOptions, ResponseOptions } from "./types.ts";

export interface PlacementOptions {
  readonly core: RegistryCore;
  readonly strategy: DepsStrategy;
  readonly request: Context | undefined;
}

/** Gives a render's chunks of HTML the JS and CSS of the components in it. */
export const placement = new Port<{
  place(
    chunks: readonly string[],
    definitions: readonly ComponentDefinition[],
    options: PlacementOptions,
  ): string | Promise<string>;
}>();

export const responses = new Port<{
  renderToResponse(componentClass: ComponentClass, options?: ResponseOptions): Promise<Response>;
  asView(componentClass: ComponentClass, options?: Partial<ResponseOptions>): Handler;
}>();

/** Rendering needs the built-in components, which need the class, whose statics need rendering. This breaks the circle. */
export const rendering = new Port<{
  renderComponent(componentClass: ComponentClass, options?: RenderOptions): string | Promise<string>;
  createElement(componentClass: ComponentClass, options?: RenderOptions): ComponentElement;
}>();

/** Used only while the `dev` setting is on. */
export interface HotReload {
  /** Runs ahead of a request's handlers. */
  prepare(core: RegistryCore, c: Context): Promise<void>;
  /** The script for the page that answers `c`. */
  scriptTag(core: RegistryCore, c: Context): string;
  /** Answers if `c` asks for one of its routes. */
  serve(core: RegistryCore, c: Context): Response | Promise<Response> | undefined;
}

export const hotReload = new Port<HotReload>();

/** What a higher folder adds to every registry. */
export interface Builtins {
  tags?(core: RegistryCore, library: Library): Record<string, TagDefinition>;
  /** A value may be a `Contextual`. */
  globals?(core: RegistryCore, library: Library): Record<string, unknown>;
  extensions?(core: RegistryCore): ComponentExtension<object>[];
}

export const builtins = new Port<readonly Builtins[]>();

export interface SourceFiles {
  /** A text file, decoded, with `\n` line ends. Undefined when there is no such file. */
  read(file: string): string | undefined;
  /** The file that a template's name stands for. It is inside one of the folders, and is not code. */
  findTemplate(name: string, templateDirs: readonly string[], dirs: readonly string[]): string | undefined;
  listTemplates(folders: readonly string[]): string[];
  /** Changes when the file does, appears or goes. */
  stamp(file: string): string;
  /** The file of the code that called `callee`. */
  callerOf(callee: (...parameters: never[]) => unknown): string | undefined;
}

export const sourceFiles = new Port<SourceFiles>();
