// A build starts with a survey. In a process of its own it loads the app, checks it, compiles its templates and builds
// its assets, and notes all that the built app will ask for.

import { resolve } from "node:path";
import { type ComponentRegistry, registry as defaultRegistry } from "../../api/classes.ts";
import { check, type Finding } from "../../check/check.ts";
import type { Program } from "../../compiler/emit/module.ts";
import { isComponentClass } from "../../component/base/component.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import type { Library } from "../../component/registry/library.ts";
import { lastRegistered, type RegistryState, stateOf } from "../../component/registry/state.ts";
import { messageOf } from "../../errors/error.ts";
import { gallerySources, galleryStateOf, hasPublicGallery } from "../../gallery/in-build.ts";
import { displayPath } from "../../node/bundle-esbuild.ts";
import { isByContext } from "../../runtime/render/library.ts";
import type { CompiledTemplate, Discovery, Files } from "../stand-ins/tables.ts";
import { readAppCode } from "./app-code.ts";
import { type Assets, addAssets } from "./assets.ts";
import { errors } from "./errors.ts";
import { FileCollector } from "./files.ts";
import { type Config, loadApp, makesTemplates } from "./loading.ts";
import { membersOf } from "./members.ts";
import { Notes } from "./notes.ts";
import { withoutPreviews } from "./previews.ts";
import { prepareSandbox } from "./sandbox.ts";
import { platformOf } from "./targets.ts";
import { TemplateCollector } from "./templates.ts";

export interface SurveyOrder {
  readonly entries: readonly string[];
  readonly target?: string | undefined;
  readonly config?: string | undefined;
}

export interface Survey {
  readonly templates: Record<string, CompiledTemplate<Program>>;
  readonly discoveries: Record<string, Discovery>;
  readonly files: Files;
  readonly answers: Record<string, unknown[]>;
  readonly paths: string[];
  readonly assets: Assets;
  /** The URLs of those that no registry leads to, so that a process which has not rendered their class could not find them. */
  readonly unlisted: string[];
  /** The text of the app's modules, by file. */
  readonly code: Map<string, string>;
  readonly makesTemplates: boolean;
  readonly hasGallery: boolean;
  /** The modules whose inline previews are blanked out, by file. */
  readonly rewritten?: Map<string, string>;
  /** The modules from which all the others are imported. */
  readonly roots: string[];
  /** The templates' texts. */
  readonly texts: string[];
  /** The app's own filters. */
  readonly filters: string[];
  readonly members: string[];
  readonly escapesByContext: boolean;
}

const describe = ({ file, line, column, message, code, frame }: Finding): string =>
  `${displayPath(file)}:${line}:${column}: error: ${message} [${code}]${frame && `\n\n${frame}`}`;

/** Whether it is a library's registry, which another has included. */
const isIncluded = (state: RegistryState, states: readonly RegistryState[]): boolean =>
  states.some((other) => other !== state && [...other.libraries()].some(({ settings }) => settings === state.settings));

/** `checked` are the app's registries that `check` would read. Any other may be broken on purpose, or never used. */
function sortRegistries({ states, discovering }: Notes, { registry, configFile }: Config) {
  const ofLibraries = states.filter((state) => isIncluded(state, states));
  // The default registry is made on first use, which may be a request.
  if (configFile || ofLibraries.length === states.length) stateOf(registry);
  const ofApp = states.filter((state) => !ofLibraries.includes(state));
  const checked = ofApp.filter((state) => ofApp.length === 1 || state.registry === registry || discovering.has(state));
  return { ofApp, ofLibraries, checked };
}

async function refuseFindings({ registry }: RegistryState, files: readonly string[]): Promise<void> {
  const { findings } = await check(registry as ComponentRegistry, files);
  const problems = findings.filter(({ severity }) => severity === "error").map(describe);
  if (problems.length > 0) throw errors.build_failed(problems);
}

export async function survey({ entries, target }: SurveyOrder, loadConfig: () => Promise<Config>): Promise<Survey> {
  const variables = prepareSandbox(platformOf(target));
  const notes = new Notes();
  const config = await loadConfig();
  const classes = [...new Set([...(await loadApp(entries, config, notes)), ...variables()])].filter(isComponentClass);
  const { ofApp, ofLibraries, checked } = sortRegistries(notes, config);
  for (const state of checked) await refuseFindings(state, [...entries, config.configFile ?? []].flat());
  const galleries = ofApp.filter(hasPublicGallery);
  ofLibraries.push(...galleries.map(galleryStateOf));

  const collector = new FileCollector(notes.nameOf);
  const names = new Map<Library, string[]>();
  const templates = new TemplateCollector((library) => {
    names.set(library, names.get(library) ?? collector.addFolders(library));
    return names.get(library) as string[];
  });
  // A class that no registry has renders in the request's registry, or else in the default one.
  const loose = classes.filter((componentClass) => !lastRegistered.has(componentClass));
  const hosts = new Set([...checked, ...(loose.length > 0 ? [stateOf(defaultRegistry), ...ofApp] : [])]);
  const definitions = new Map(
    [...new Set([...hosts, ...ofApp, ...ofLibraries])].map((state) => [
      state,
      [...state.definitions(), ...(hosts.has(state) ? loose : []).map((one) => state.definitionOf(one))],
    ]),
  );
  const failures = new Map<ComponentDefinition, unknown>();
  for (const [state, own] of definitions) {
    collector.addCatalogues(state);
    await Promise.allSettled(own.map(({ loading }) => loading));
    for (const definition of own) {
      collector.addSources(definition);
      const failure = templates.addComponent(definition);
      if (failure) failures.set(definition, failure);
    }
    if (ofApp.includes(state) || ofLibraries.includes(state))
      for (const library of state.libraries()) templates.addNamed(library);
  }
  for (const [library, source] of galleries.flatMap(gallerySources)) templates.addSource(library, source);
  await collector.addOwnScripts([...templates.texts]);
  const buildAssets = async (isWanted: (definition: ComponentDefinition) => boolean): Promise<Assets> => {
    const built: Assets = new Map();
    for (const [state, own] of [...definitions].reverse()) {
      const failed = await addAssets(built, state, own.filter(isWanted), collector.files, notes.nameOf);
      for (const failure of failed) failures.set(...failure);
    }
    return built;
  };
  const listed = await buildAssets(({ registered }) => registered);
  const assets = loose.length > 0 ? await buildAssets(() => true) : listed;
  refuseFailures(failures, checked, [...hosts]);

  const discovered = Object.values(notes.discoveries).flatMap(({ modules }) => modules);
  const roots = [...entries, config.configFile ?? [], discovered].flat().map((file) => resolve(file));
  const code = await readAppCode(roots);
  const classesSeen = [...definitions.values()].flat().map(({ componentClass }) => componentClass);
  const found: Survey = {
    templates: templates.templates,
    discoveries: notes.discoveries,
    files: collector.files,
    answers: await notes.answers(),
    paths: [...notes.paths].sort(),
    assets,
    unlisted: [...assets.keys()].filter((url) => !listed.has(url)),
    code,
    texts: [...templates.texts],
    roots,
    filters: notes.states.flatMap(({ library }) => [...library.filters.keys()]),
    members: membersOf(notes.states, classesSeen),
    escapesByContext: notes.states.some(isByContext),
    makesTemplates: (await Promise.all(Array.from(code, (module) => makesTemplates(...module)))).includes(true),
    hasGallery: galleries.length > 0,
  };
  return found.hasGallery ? found : { ...found, ...withoutPreviews(found, [...definitions.values()].flat()) };
}

/** A class that is not registered may be meant for only one of the registries, so it must fail in all of them. */
function refuseFailures(
  failures: ReadonlyMap<ComponentDefinition, unknown>,
  checked: readonly RegistryState[],
  hosts: readonly RegistryState[],
): void {
  const counts = ([{ registered, state, componentClass }]: [ComponentDefinition, unknown]): boolean =>
    registered ? checked.includes(state) : hosts.every((host) => failures.has(host.definitionOf(componentClass)));
  const problems = new Set([...failures].filter(counts).map(([, error]) => messageOf(error)));
  if (problems.size > 0) throw errors.build_failed([...problems]);
}
