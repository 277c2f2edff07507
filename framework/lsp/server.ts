// The language server. It keeps the editor's open files, and puts each question to an engine that has the app loaded.
import type { Readable, Writable } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import { messageOf } from "../errors/error.ts";
import * as disk from "../node/index.ts";
import type { Answers, Question } from "./engine.ts";
import { Engines, type RemoteEngine } from "./engines.ts";
import { Connection, type Diagnostic, type FileRange, type Handlers, type Position } from "./protocol.ts";

interface Params {
  readonly textDocument: { readonly uri: string; readonly text?: string };
  readonly contentChanges?: readonly { readonly text: string }[];
  readonly position?: Position;
  readonly newName?: string;
  readonly context?: { readonly includeDeclaration?: boolean };
}

const CAPABILITIES = {
  textDocumentSync: { openClose: true, change: 1, save: true },
  completionProvider: { triggerCharacters: [".", "|", "-", '"', "'", ":", " "] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
};
/** Milliseconds without an edit before the open files are checked. A completion would have to wait for the check. */
const QUIET = 200;
const START = { line: 0, character: 0 };

const fileOf = (uri: string): string => (uri.startsWith("file:") ? disk.realPath(fileURLToPath(uri)) : uri);

export class Server {
  readonly #connection: Connection;
  readonly #texts = new Map<string, string>();
  /** Each file as the editor names it, which may be through a link. */
  readonly #uris = new Map<string, string>();
  #published = new Set<string>();
  #engines: Engines | undefined;
  #revision = 0;
  #unanswered = 0;
  #timer: NodeJS.Timeout | undefined;
  #notice: string | undefined;
  #isShutDown = false;

  /** `launch` starts an engine for the app in a folder. */
  constructor(input: Readable, output: Writable, launch: (root: string) => RemoteEngine, exit: (code: number) => void) {
    this.#connection = new Connection(output);
    const leave = (): void => {
      this.#engines?.stop();
      exit(this.#isShutDown ? 0 : 1);
    };
    input.on("end", leave);
    this.#connection.listen(input, {
      ...this.#handlers(),
      initialize: ({ rootUri, workspaceFolders }: { rootUri?: string; workspaceFolders?: { uri: string }[] }) => {
        const uri = rootUri ?? workspaceFolders?.[0]?.uri;
        this.#engines ??= new Engines(
          () => launch(uri ? fileOf(uri) : process.cwd()),
          () => this.#changed(),
        );
        return { capabilities: CAPABILITIES, serverInfo: { name: "hono-components" } };
      },
      shutdown: () => {
        this.#isShutDown = true;
      },
      exit: leave,
    });
  }

  #handlers(): Handlers {
    const look = (): void => this.#engines?.look();
    const locations = (method: "definition" | "references") => async (params: Params) =>
      (await this.#ask(method, params))?.map(({ file, range }) => ({ uri: this.#uriOf(file), range }));
    return {
      "textDocument/didOpen": ({ textDocument: { uri, text } }: Params) => {
        look();
        this.#edit(uri, text);
      },
      "textDocument/didChange": ({ textDocument, contentChanges }: Params) =>
        this.#edit(textDocument.uri, contentChanges?.at(-1)?.text),
      "textDocument/didClose": ({ textDocument }: Params) => this.#edit(textDocument.uri, undefined),
      "textDocument/didSave": look,
      "workspace/didChangeWatchedFiles": look,
      "textDocument/completion": (params: Params) => this.#ask("completion", params),
      "textDocument/hover": (params: Params) => this.#ask("hover", params),
      "textDocument/definition": locations("definition"),
      "textDocument/references": locations("references"),
      "textDocument/prepareRename": (params: Params) => this.#ask("prepareRename", params),
      "textDocument/rename": async (params: Params) => {
        const edits = await this.#ask("rename", params);
        return edits && { changes: Object.fromEntries(this.#byUri(edits)) };
      },
    };
  }

  #uriOf(file: string): string {
    return this.#uris.get(file) ?? pathToFileURL(file).href;
  }

  #byUri<T extends FileRange>(found: readonly T[]): Map<string, Omit<T, "file">[]> {
    const groups = new Map<string, Omit<T, "file">[]>();
    for (const { file, ...rest } of found)
      groups.set(this.#uriOf(file), [...(groups.get(this.#uriOf(file)) ?? []), rest]);
    return groups;
  }

  #edit(uri: string, text: string | undefined): void {
    const file = fileOf(uri);
    if (file === uri) return;
    this.#uris.set(file, uri);
    if (text === undefined) this.#texts.delete(file);
    else this.#texts.set(file, text.replace(/\r\n?/g, "\n"));
    this.#changed();
  }

  #changed(): void {
    this.#revision++;
    this.#publishLater();
  }

  #publishLater(): void {
    clearTimeout(this.#timer);
    const log = (error: unknown): void =>
      this.#connection.notify("window/logMessage", { type: 1, message: messageOf(error) });
    this.#timer = setTimeout(() => (this.#unanswered > 0 ? this.#publishLater() : this.#publish().catch(log)), QUIET);
  }

  async #ask<Method extends Question["method"]>(method: Method, params?: Params): Promise<Answers[Method] | undefined> {
    const { textDocument, position = START, newName, context } = params ?? {};
    // The position belongs to the text as it is now, however long the engine takes to load.
    const question = {
      method,
      texts: new Map(this.#texts),
      revision: this.#revision,
      file: fileOf(textDocument?.uri ?? ""),
      position,
    };
    this.#unanswered++;
    try {
      const engine = await this.#engines?.current();
      return (await engine?.ask({
        ...question,
        saved: [...(this.#engines?.saved ?? [])],
        newName,
        withDeclaration: context?.includeDeclaration,
      })) as Answers[Method];
    } finally {
      this.#unanswered--;
    }
  }

  async #publish(): Promise<void> {
    await this.#engines?.current();
    const revision = this.#revision;
    const found = (await this.#ask("diagnostics")) ?? [];
    if (revision !== this.#revision) return;
    const { failures = [], notice } = this.#engines?.loaded ?? {};
    if (notice && notice !== this.#notice) this.#connection.notify("window/showMessage", { type: 2, message: notice });
    this.#notice = notice;
    const unloaded = failures.map(({ file, message }): Diagnostic & FileRange => ({
      file,
      range: { start: START, end: START },
      severity: 1,
      code: "import_failed",
      source: "hono-components",
      message,
    }));
    const groups = this.#byUri([...found, ...unloaded]);
    const uris = new Set([...groups.keys(), ...Array.from(this.#texts.keys(), (file) => this.#uriOf(file))]);
    for (const uri of new Set([...this.#published, ...uris]))
      this.#connection.notify("textDocument/publishDiagnostics", { uri, diagnostics: groups.get(uri) ?? [] });
    this.#published = uris;
  }
}
