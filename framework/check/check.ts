// This folder finds mistakes in templates without rendering them. `documents.ts` parses every template of a registry,
// and this file hands each to the others, which look for one kind of mistake apiece. A check reports only what is
// certain, and says nothing where it would take a render to tell.
import type { ComponentRegistry } from "../api/classes.ts";
import { isTag } from "../compiler/parse/known-tags.ts";
import { expressionsOf } from "../compiler/parse/walk.ts";
import { componentTag } from "../compiler/tags/component.ts";
import { stateOf } from "../component/registry/state.ts";
import { ComponentError, messageOf } from "../errors/error.ts";
import type { Span } from "../errors/source.ts";
import * as disk from "../node/index.ts";
import { callOf, hasInputHook } from "./calls.ts";
import { checkClass } from "./classes.ts";
import { checkUrl } from "./component-urls.ts";
import { type Document, Documents, type Report } from "./documents.ts";
import { checkEscaping } from "./escaping.ts";
import { checkBody, checkFills } from "./fills.ts";
import { checkInputs } from "./inputs.ts";
import { type Location, locate } from "./locate.ts";
import { checkMethods } from "./methods.ts";
import { checkNamedFiles } from "./named-files.ts";
import { type Owners, ownersOf } from "./owners.ts";
import { checkUrlTag, problemsOfUrls } from "./url-tags.ts";

/** One thing that `checkTemplates` found. */
export interface Finding extends Location {
  /** An error would fail a render or a request, or lose content. A warning is a value that may be unsafe. */
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
}

/** A finding that is still at its place in a template. */
export interface Problem {
  readonly severity: Finding["severity"];
  readonly error: unknown;
  readonly document: Document;
  readonly span: Span;
}

export interface CheckResult {
  readonly findings: Finding[];
  readonly components: number;
  readonly templates: number;
}

/**
 * Checks every component and template of a registry. `otherFiles` are modules that may hold inline templates, such as
 * the config file, so that a finding can point into them. `more` adds the problems that `--types` finds.
 */
export async function check(
  registry: ComponentRegistry,
  otherFiles: readonly string[],
  more?: (documents: Documents) => readonly Problem[],
): Promise<CheckResult> {
  const state = stateOf(registry);
  state.refresh();
  const loads = await Promise.allSettled(state.definitions().map(({ loading }) => loading));
  const documents = new Documents(state).withPreviews();
  for (const [at, definition] of state.definitions().entries()) {
    const load = loads[at];
    if (load?.status === "rejected") documents.components.set(definition, load.reason);
  }
  // One template may be read for several components, or libraries.
  const findings = new Map<string, Finding>();
  const add = (severity: Finding["severity"], error: unknown, { frame, ...place }: Location): void => {
    const code = error instanceof ComponentError ? error.code : "load_failed";
    const finding = { severity, code, message: messageOf(error), ...place };
    findings.set(JSON.stringify(finding), { ...finding, frame });
  };

  for (const definition of state.definitions()) {
    for (const { error, at } of checkClass(documents, definition)) add("error", error, at);
  }
  for (const error of problemsOfUrls(state)) add("error", error, { file: "urls", line: 1, column: 1, frame: "" });
  for (const [name, error] of documents.unreadable) {
    const file = disk.findTemplate(name, state.settings.templateDirs, state.settings.dirs) ?? name;
    add("error", error, { file, line: 1, column: 1, frame: "" });
  }
  for (const { severity, error, document, span } of await problemsIn(documents, documents.all, more?.(documents)))
    add(severity, error, locate(document, span, otherFiles));
  const inOrder = (a: Finding, b: Finding): number =>
    a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
  return {
    findings: [...findings.values()].sort(inOrder),
    components: documents.components.size,
    templates: documents.all.filter(({ preview }) => !preview).length,
  };
}

/** What is wrong in the chosen documents. A problem in `more` is added unless its place has an error already. */
export async function problemsIn(
  documents: Documents,
  chosen: readonly Document[],
  more: readonly Problem[] = [],
): Promise<Problem[]> {
  const owners = ownersOf(documents);
  const all: Problem[] = [];
  for (const document of chosen) {
    const problems: Problem[] = [];
    const report: Report = (error, span) => void problems.push({ severity: "error", error, document, span });
    await checkDocument(documents, document, owners, report);
    const taken = new Set(problems.map(({ span }) => span.start));
    const warn: Report = (error, span) => void problems.push({ severity: "warning", error, document, span });
    checkEscaping(documents, document, report, warn);
    all.push(...problems, ...more.filter((problem) => problem.document === document && !taken.has(problem.span.start)));
  }
  return all;
}

async function checkDocument(documents: Documents, document: Document, owners: Owners, report: Report): Promise<void> {
  for (const { error, span } of document.problems) report(error, span);
  for (const node of document.all) {
    for (const expression of expressionsOf(node)) checkUrl(expression, node, document, owners, report);
    if (node.type !== "tag") continue;
    checkUrlTag(node, document, report);
    if (isTag(node, componentTag)) {
      checkBody(node.bodies[0] ?? [], report);
      const call = callOf(documents, document, node);
      if (call && "error" in call) report(call.error, call.span);
      else if (call && !hasInputHook(call.definition)) {
        await checkInputs(call, report);
        await checkFills(documents, call, report);
      }
    } else checkNamedFiles(documents, document, node, report);
  }
  checkMethods(document, owners, report);
}
