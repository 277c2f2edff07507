// The files of this folder stand in, in a built app, for the modules that compile, read the disk and discover. They answer
// from these tables, which the build writes in this file's place. A path in them is a name from the project's folder.

import type { Reference } from "../../compiler/analyse/references.ts";
import type * as Compiler from "../../compiler/index.ts";
import type { Origin } from "../../component/registry/origins.ts";
import type { Catalogue, CatalogueFile } from "../../runtime/locale/catalogue.ts";
import type { Define } from "../../runtime/render/template.ts";

/** Bytes: as text where they are UTF-8, which compresses better. */
export type Packed = string | { readonly base64: string };

export interface CompiledTemplate<Code = Define> {
  readonly props?: string[] | undefined;
  readonly references?: readonly Reference[];
  /** By scope attribute, or "". `links` says what each linked name meant. */
  readonly variants: Record<string, { readonly define: Code; readonly links: string }>;
  /** Why it did not compile. `check` reads only pages and components, so this may be any other file among them. */
  readonly failure?: { readonly code: string; readonly message: string; readonly start: number; readonly end: number };
}

export interface Discovery {
  readonly modules: readonly string[];
  readonly members: readonly {
    readonly name: string;
    readonly origin: Origin;
    /** The module and the export that give its class. A lone template has none, nor has a class that registers itself. */
    readonly from?: readonly [module: number, key: string] | undefined;
  }[];
}

export interface Files {
  readonly texts: Record<string, string>;
  readonly bytes: Record<string, Packed>;
  /** What each link leads to. */
  readonly links: Record<string, string>;
  /** The names in each folder. */
  readonly templates: Record<string, readonly string[]>;
  readonly statics: Record<string, readonly string[]>;
  /** The catalogues in each folder, and what each holds. */
  readonly locales: Record<string, readonly CatalogueFile[]>;
  readonly catalogues: Record<string, Catalogue>;
  /** The script of each package that is htmx. */
  readonly htmx: Record<string, string>;
  readonly clientScripts: Record<string, string>;
}

/** A stylesheet, with the files that its url()s name and the URLs that those had in the build. */
export interface BuiltStyle {
  readonly text: string;
  readonly scopeAttribute?: string | undefined;
  readonly published: readonly (readonly [name: string, body: Packed, url: string])[];
}

export declare const templates: Record<string, CompiledTemplate>;
export declare const discoveries: Record<string, Discovery>;
export declare const files: Files;
/** By `questionKey`, in the order in which they were given. */
export declare const answers: Record<string, readonly unknown[]>;
/** Every file and folder that the other tables name. */
export declare const paths: readonly string[];
/** The project's folder in the build, if the app's code spells it out. */
export declare const builtIn: string | undefined;
/** The assets of earlier releases and of classes that are not registered, by their paths under `/components/cache/`. */
export declare const kept: Record<string, Packed>;
export declare const sharesWork: boolean;
/** Only in an app that may make templates as it runs. */
export declare const compiler: typeof Compiler | undefined;
