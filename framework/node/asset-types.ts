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
  /** Set for a component's scoped styles: the attribute that its elements have. */
  scopeAttribute?: string | undefined;
  /** Set in an app that has the Tailwind extension. */
  tailwind?: (() => TailwindProject) | undefined;
}

export interface TailwindProject {
  /** The stylesheet whose theme the others use. Without one they use Tailwind's own. */
  entry: string | undefined;
  /** Where class names are looked for. */
  folders: readonly string[];
  texts(): string[];
  /** The part of a file or a text whose class names count. */
  shown(text: string): string;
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

/** The parts of the browser script that it fetches only in a page that needs them. */
export const BROWSER_PARTS = ["head", "islands", "partials", "variables"] as const;

export type ClientScriptName =
  "browser" | "inline" | "reload" | "stream" | "live" | `parts/${(typeof BROWSER_PARTS)[number]}`;
