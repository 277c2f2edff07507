import { Port } from "../component/port.ts";

/** Script or style text, with the folder that its relative imports start from. */
export interface AssetSource {
  text: string;
  file: string | undefined;
  directory: string | undefined;
}

export interface SourceFile extends AssetSource {
  file: string;
  name: string;
}

export interface BuildOptions {
  /** What is being built, for messages: `the js of "card"`. */
  owner: string;
  minify: boolean;
  /** Told of each file that the result depends on. */
  onInput(file: string): void;
}

export interface ScriptBuildOptions extends BuildOptions {
  /** Modules that earlier builds compiled. The builder owns the keys. */
  moduleCache: Map<string, Promise<string>>;
  /** What an app with no package.json has its modules named from. */
  componentFolders: readonly string[];
}

export interface StyleBuildOptions extends BuildOptions {
  /** Makes a file that url() names available, and gives its URL. */
  publish(name: string, body: Uint8Array): string;
}

export interface ScriptBundle {
  /** Statements that import from URLs. They must open the script, and make it a module. */
  urlImports: string;
  /** The body of an async function. */
  code: string;
  /** Scripts that define the imported modules, and run none of them. They come before `code`. */
  chunks: { name: string; code: string }[];
  /** The CSS files that it imports. */
  styleFiles: SourceFile[];
}

export interface AssetFolders {
  dirs: readonly string[];
  templateDirs: readonly string[];
  staticDirs: readonly string[];
}

export interface MediaFile extends SourceFile {
  /** Its name for `{% static %}`, if it is a static file. */
  staticName: string | undefined;
}

/** All that assets need from the disk and from esbuild. */
export interface AssetFiles {
  bundleScript(source: AssetSource, options: ScriptBuildOptions): Promise<ScriptBundle>;
  /** The text to serve for a Media script that is not an ES module; for one that is, a bundle that imports it. */
  buildMediaScript(source: MediaFile, options: ScriptBuildOptions): Promise<string | ScriptBundle>;
  bundleStyle(source: AssetSource, options: StyleBuildOptions): Promise<string>;
  /** The files that a Media path or glob stands for. */
  findMedia(name: string, directory: string | undefined, folders: AssetFolders, owner: string): MediaFile[];
  findStatic(name: string, folders: AssetFolders): string | undefined;
  /** Why `findStatic` finds nothing, if there is a file of that name all the same. */
  explainStatic(name: string, folders: AssetFolders): string | undefined;
  listStatic(folders: AssetFolders): string[];
  /** The script of the package `name`, if that is htmx under its own name or an alias. */
  findHtmx(name: string): string | undefined;
  clientScript(name: "browser" | "inline" | "reload"): Promise<string>;
  read(file: string): Uint8Array;
  /** Changes when the file does. */
  stamp(file: string): string;
  /** The same for all the paths that lead to one file. */
  realPath(file: string): string;
}

export const assetFiles = new Port<AssetFiles>();
