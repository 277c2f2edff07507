// The questions whose answers take more than reading a file. A build listens to them, and the built app repeats what it heard.
import type {
  AssetFolders,
  AssetSource,
  ClientScriptName,
  MediaFile,
  ScriptBuildOptions,
  ScriptBundle,
  StyleBuildOptions,
} from "./asset-types.ts";

export interface Questions {
  findMedia(name: string, directory: string | undefined, folders: AssetFolders, owner: string): MediaFile[];
  bundleScript(source: AssetSource, options: ScriptBuildOptions): Promise<ScriptBundle>;
  buildMediaScript(source: MediaFile, options: ScriptBuildOptions): Promise<string | ScriptBundle>;
  bundleStyle(source: AssetSource, options: StyleBuildOptions): Promise<string>;
  /** A browser script of ours that a build holds only if the app asks for it. */
  optionalScript(name: ClientScriptName): Promise<string>;
  /** One hash for several of our browser scripts, of which a build may hold only some. */
  hashOfScripts(names: readonly ClientScriptName[]): Promise<string>;
  callerOf(callee: (...parameters: never[]) => unknown, name: string, componentClass: object): string | undefined;
}

/** Hears a question, whose parameters it may replace, and gives a function to hear the answer. */
export type Listener = (name: keyof Questions, parameters: unknown[]) => (answer: unknown) => void;

export const listeners = new Set<Listener>();

export function answered<Name extends keyof Questions>(name: Name, ask: Questions[Name]): Questions[Name] {
  return ((...parameters: unknown[]) => {
    const waiting = Array.from(listeners, (listener) => listener(name, parameters));
    const answer: unknown = Reflect.apply(ask, undefined, parameters);
    for (const hear of waiting) hear(answer);
    return answer;
  }) as Questions[Name];
}
