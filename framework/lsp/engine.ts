// Answers the server's questions about one loading of the app.
import { problemsIn } from "../check/check.ts";
import { DEFINED_IN_CODE } from "../check/errors.ts";
import { ComponentError, messageOf } from "../errors/error.ts";
import { typeProblems } from "../types/findings.ts";
import { complete } from "./completion.ts";
import { definition, hover } from "./navigation.ts";
import { type Diagnostic, type FileRange, offsetIn, type Position } from "./protocol.ts";
import { prepareRename, references, rename } from "./references.ts";
import type { Texts, Workspace } from "./workspace.ts";

/** What the server must know of a loading. */
export interface Loaded {
  /** A change to one of these, or to a file in one of these folders, may outdate it. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** The modules that did not load. */
  readonly failures: readonly { readonly file: string; readonly message: string }[];
  /** Why it knows no types. */
  readonly notice?: string | undefined;
}

export interface Question {
  readonly method: keyof Answers;
  readonly texts: Texts;
  /** The modules that have changed on the disk since the app was loaded. */
  readonly saved: readonly string[];
  /** Changes whenever `texts` or a template on the disk does. */
  readonly revision: number;
  readonly file: string;
  readonly position: Position;
  readonly newName?: string | undefined;
  readonly withDeclaration?: boolean | undefined;
}

export interface Answers {
  diagnostics: (Diagnostic & FileRange)[];
  completion: ReturnType<typeof complete>;
  hover: ReturnType<typeof hover>;
  definition: FileRange[];
  references: FileRange[];
  prepareRename: ReturnType<typeof prepareRename>;
  rename: ReturnType<typeof rename>;
}

/** Without the nodes that some carry, and once each: a template may have been written into several shadows. */
function distinct<T extends FileRange>(found: readonly T[]): T[] {
  const plain = found.map(
    ({ node, site, isDeclaration, ...rest }: T & Partial<Record<"node" | "site" | "isDeclaration", unknown>>) =>
      rest as T,
  );
  return [...new Map(plain.map((one) => [JSON.stringify(one), one])).values()];
}

export class Engine {
  readonly #workspace: Workspace;
  readonly #isPartial: boolean;
  #read: { readonly revision: number; readonly texts: Texts } | undefined;

  /** With `isPartial`, a module did not load, so a name that is unknown may be one of its. */
  constructor(workspace: Workspace, isPartial: boolean) {
    this.#workspace = workspace;
    this.#isPartial = isPartial;
  }

  async answer({
    method,
    saved,
    texts,
    revision,
    file,
    position,
    newName,
    withDeclaration,
  }: Question): Promise<Answers[keyof Answers]> {
    const workspace = this.#workspace;
    workspace.saved = saved;
    // A completion leaves its made-up name in the workspace.
    if (this.#read?.revision !== revision || this.#read.texts !== workspace.texts) workspace.read(texts);
    this.#read = { revision, texts: workspace.texts };
    if (method === "diagnostics") return distinct(await this.#diagnostics());
    const offset = offsetIn(workspace.textOf(file) ?? "", position);
    switch (method) {
      case "completion":
        return complete(workspace, file, offset);
      case "hover":
        return hover(workspace, workspace.spotsAt(file, offset));
      case "definition":
        return distinct(definition(workspace, workspace.spotsAt(file, offset)));
      case "references":
        return distinct(references(workspace, file, offset, withDeclaration ?? true));
      case "prepareRename":
        return prepareRename(workspace, file, offset);
      case "rename": {
        const edits = rename(workspace, file, offset, newName ?? "");
        return edits && distinct(edits);
      }
    }
  }

  /** For the open files. */
  async #diagnostics(): Promise<Answers["diagnostics"]> {
    const workspace = this.#workspace;
    const { documents, texts, broken } = workspace;
    const open = documents.all.filter((document) => texts.has(workspace.fileOf(document) ?? ""));
    const session = workspace.typed();
    const shadows =
      session?.shadows.filter(({ sites }) => sites.some(({ place }) => open.includes(place.document))) ?? [];
    const problems = await problemsIn(documents, open, session && typeProblems(session, shadows, false));
    return problems.flatMap(({ severity, error, document, span }) => {
      const code = error instanceof ComponentError ? error.code : "load_failed";
      // Mending may have dropped the tag that sets a variable or fills a slot.
      const isDoubtful =
        broken.has(document) && code !== "unknown_member" && !document.problems.some((own) => own.error === error);
      const located = workspace.locate({ document, start: span.start, end: span.end });
      if (!located || isDoubtful || (this.#isPartial && DEFINED_IN_CODE.includes(code))) return [];
      return {
        ...located,
        severity: severity === "error" ? 1 : 2,
        code,
        source: "hono-components",
        message: messageOf(error),
      };
    });
  }
}
