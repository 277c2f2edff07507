// The app's TypeScript, with the shadows laid over its files. Nothing is written to the disk.

import { dirname, join, resolve } from "node:path";
import type { SourceFile } from "typescript/ast";
import type { API, Project, Snapshot, Type } from "typescript/sync";
import type { Documents } from "../check/documents.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import * as disk from "../node/index.ts";
import type { Classes } from "./classes.ts";
import { errors } from "./errors.ts";
import type { Written } from "./shadow/index.ts";
import { Shadows } from "./shadow/index.ts";
import { PRELUDE } from "./shadow/prelude.ts";
import type { Shadow, Value } from "./shadow/writer.ts";

/** The app's own copy of the package `typescript`. */
export type TypeScript = typeof import("typescript/sync") & typeof import("typescript/ast");

/** The options that the shadows depend on, whatever the app's are. */
const NEEDED = {
  allowImportingTsExtensions: true,
  allowJs: true,
  composite: false,
  isolatedDeclarations: false,
  noCheck: false,
  noEmit: true,
  noImplicitAny: true,
  noPropertyAccessFromIndexSignature: false,
  noUnusedLocals: false,
  skipLibCheck: true,
  strictNullChecks: true,
};

const WITHOUT_CONFIG = ["--target", "es2023", "--module", "preserve", "--strict", "--jsx", "preserve"];

const slashed = (file: string): string => file.replaceAll("\\", "/");

export class Session {
  readonly typescript: TypeScript;
  shadows: readonly Shadow[] = [];
  readonly #api: API;
  readonly #root: string;
  readonly #classes: Classes;
  readonly #config: Pick<ReturnType<API["parseConfigFile"]>, "options" | "fileNames">;
  /** The files that TypeScript has from us. */
  #laid = new Map<string, string>();
  #written: readonly Written[] = [];
  #byFile = new Map<string, Shadow>();
  #roots = "";
  #snapshot: Snapshot | undefined;

  /** `others` are modules that may declare globals and filters, though tsconfig.json leaves them out. */
  constructor(typescript: TypeScript, root: string, classes: Classes, others: readonly string[]) {
    this.typescript = typescript;
    this.#root = root;
    this.#classes = classes;
    this.#api = new typescript.API({ cwd: root });
    const file = configAbove(root);
    const { options, fileNames } = file ? this.#api.parseConfigFile(file) : this.#api.parseCommandLine(WITHOUT_CONFIG);
    this.#config = { options: { ...options, ...NEEDED }, fileNames: [...fileNames, ...(others as typeof fileNames)] };
  }

  get project(): Project {
    return this.#snapshot?.getProjects()[0] as Project;
  }

  /** Makes the shadows again. `edited` holds the modules whose text is not yet on the disk. */
  update(documents: Documents, edited: ReadonlyMap<string, string> = new Map()): void {
    const { types, endings } = this.#classes;
    const classOf = ({ componentClass }: ComponentDefinition): string => types.get(componentClass) ?? "any";
    const { all, written } = new Shadows(documents, this.#root, classOf, this.#written);
    [this.shadows, this.#written] = [all, written];
    this.#byFile = new Map(all.map((shadow) => [slashed(shadow.file), shadow]));
    const prelude = join(this.#root, "prelude.shadow.d.mts");
    const own = new Map([[prelude, PRELUDE], ...this.shadows.map(({ file, text }) => [file, text] as const)]);
    const laid = new Map([...edited, ...own]);
    for (const [file, ending] of endings) laid.set(file, (edited.get(file) ?? disk.readText(file) ?? "") + ending);
    const changed = [...laid].filter(([file, text]) => this.#laid.get(file) !== text);
    const dropped = [...this.#laid.keys()].filter((file) => !laid.has(file));
    // A module that the editor has closed goes back to its text on the disk.
    const files = Object.fromEntries([...changed, ...dropped.map((file) => [file, disk.readText(file) ?? ""])]);
    const program = {
      rootFiles: [...new Set([...this.#config.fileNames, ...own.keys()])],
      compilerOptions: this.#config.options,
    };
    const roots = program.rootFiles.join();
    const [earlier, fileSystem] = [this.#snapshot, { kind: "layer", files } as const];
    if (earlier && changed.length + dropped.length === 0) return;
    const reconfigurePrograms = earlier && roots !== this.#roots ? [{ ...program, id: this.project.id as never }] : [];
    this.#snapshot = earlier
      ? earlier.update({ fileSystem, reconfigurePrograms, ensurePrograms: true })
      : this.#api.createSnapshot({ fileSystem, createPrograms: [program] });
    earlier?.dispose();
    [this.#laid, this.#roots] = [laid, roots];
    if (!earlier) this.#requirePackage(prelude);
  }

  shadowNamed(file: string): Shadow | undefined {
    return this.#byFile.get(slashed(file));
  }

  typeOf(shadow: Shadow, { at }: Value): Type {
    return this.project.checker.getTypeAtPosition(shadow.file, at) ?? this.project.checker.getAnyType();
  }

  /** A type as a message shows it. */
  show(type: Type): string {
    return this.project.checker.typeToString(type);
  }

  /** The members of a union, or else the type alone. */
  choicesOf(type: Type): readonly Type[] {
    return type.isUnionType() ? type.getTypes() : [type];
  }

  /** The strings that a union of literals allows. */
  literalsOf(type: Type): string[] {
    return this.choicesOf(type).flatMap((choice) => (choice.isStringLiteralType() ? choice.value : []));
  }

  /** The properties that any member of the type has, and that a template can name. */
  propertiesOf(type: Type): ReturnType<Project["checker"]["getPropertiesOfType"]> {
    const { checker } = this.project;
    const all = this.choicesOf(type).flatMap((choice) => checker.getPropertiesOfType(checker.getApparentType(choice)));
    const named = all.filter(({ name }) => !/^(?:__@|__#|#|\$|\P{ID_Continue}@)/u.test(name));
    return [...new Map(named.map((symbol) => [symbol.name, symbol])).values()];
  }

  /** The app's modules, whose types the templates may depend on. */
  ownFiles(): string[] {
    return this.project.program
      .getSourceFileNames()
      .filter((file) => !/\/node_modules\/|\.shadow\./.test(file))
      .map((file) => resolve(file));
  }

  /** Whether the app wrote it, as a module or as a template. */
  isOwn(source: SourceFile): boolean {
    const { program } = this.project;
    return (
      !source.fileName.includes("/node_modules/") &&
      !program.isSourceFileFromExternalLibrary(source) &&
      !program.isSourceFileDefaultLibrary(source)
    );
  }

  close(): void {
    this.#api.close();
  }

  /** Without the package's own types every value would be `any`, and every template would pass. */
  #requirePackage(prelude: string): void {
    const { program, checker } = this.project;
    const type = checker.getTypeAtPosition(prelude, PRELUDE.indexOf("Html ="));
    if (type && !(type.flags & this.typescript.TypeFlags.Any)) return;
    const [problem] = program.getProgramDiagnostics();
    throw errors.types_unavailable(
      problem?.text ?? 'Install it, and set "module" in tsconfig.json to "nodenext" or "preserve".',
    );
  }
}

function configAbove(folder: string): string | undefined {
  const file = join(folder, "tsconfig.json");
  if (disk.stamp(file)) return file;
  return dirname(folder) === folder ? undefined : configAbove(dirname(folder));
}
