// Parts of this package that every registry or class refers to, so that no bundler can drop them, and that many apps never use.
import { BLOCK_SIGN } from "../component/registry/asset-blocks.ts";
import { OPENER } from "../component/registry/previews.ts";
import type { ClientScriptName } from "../node/asset-types.ts";
import type { Usage } from "./usage.ts";

/** Names that one module imports from another, and touches only when the part is in use. */
type Cut = readonly [importer: string, module: string, ...names: string[]];

/** Functions and methods of one module, which are called only when the part is in use. */
type Bodies = readonly [module: string, ...names: string[]];

interface Part {
  /** For the error of an app that asks for it after all. */
  readonly name: string;
  /** True for every app that can reach it. Being true for others costs only bytes. */
  readonly isUsed: (app: Usage) => boolean;
  readonly cuts?: readonly Cut[];
  readonly bodies?: readonly Bodies[];
  /** The browser script that only this part asks for. */
  readonly script?: ClientScriptName;
  /** A file in stand-ins/ that has the names, for a part that is called even where it has nothing to do. */
  readonly standIn?: string;
}

/** An extension may use any hook, and every one extends this class. */
const hasExtensions = (app: Usage): boolean => app.names("ComponentExtension");
const caches = (app: Usage): boolean => app.names("Cache", "extensionDefaults") || app.hasTag("cache");
const highlights = (app: Usage): boolean => app.names("DebugHighlight", "extensionDefaults");

/** Whether output may carry its assets as comments, for whatever sends it to place them. */
const leavesMarkers = (app: Usage): boolean =>
  app.names("element", "depsStrategy", "renderDependencies") || app.hasTag("head");

const tag = (name: string, importer: string, module: string): Part => ({
  name: `{% ${name} %}`,
  isUsed: (app) => app.hasTag(name),
  cuts: [[importer, module, `${name}Tag`]],
});

/** Whether a template has the name, or the app's code could hand it to one. */
const mentions = (app: Usage, ...names: string[]): boolean => app.names(...names) || names.some(app.quotes);

/** One that only the app calls. */
const method = (name: string, module: string): Part => ({
  name: `${name}()`,
  isUsed: (app) => app.names(name),
  bodies: [[module, name]],
});

const hasMedia = (app: Usage): boolean => app.names("Media", "onDependencies") || hasExtensions(app);
const records = (app: Usage): boolean => caches(app) || hasExtensions(app) || app.names("Recorder");

const LIFECYCLE = "component/lifecycle/lifecycle";

export const OPTIONAL_PARTS: readonly Part[] = [
  {
    // An app that has the compiler keeps every part.
    name: "the linker's hints",
    isUsed: () => false,
    standIn: "hints",
    cuts: [[LIFECYCLE, "component/lifecycle/hints", "hintsOf"]],
  },
  tag("now", "api/builtins", "runtime/tags/now"),
  tag("querystring", "api/builtins", "runtime/tags/querystring"),
  tag("url", "api/builtins", "http/url-tag"),
  tag("widthratio", "api/builtins", "runtime/tags/widthratio"),
  ...["include", "renderString", "renderTemplate", "filter", "tag", "global", "unregister", "clear"].map((name) =>
    method(name, "api/base-registry"),
  ),
  method("asView", "api/classes"),
  method("inject", "component/base/component"),
  {
    name: "unregister()",
    isUsed: (app) => app.names("unregister", "clear") || hasExtensions(app),
    bodies: [["component/registry/state", "remove"]],
  },
  {
    name: "templates other than components' own",
    isUsed: (app) =>
      app.writes(/\{%-?\s*(?:extends|include|partial)/) ||
      app.names("renderTemplate", "renderString", "getTemplate") ||
      records(app),
    bodies: [
      ["component/registry/library", "load", "find", "findSource", "fromString", "templateNames"],
      ["component/registry/library", "#readable", "#template", "#ownerOf"],
      ["component/registry/definition", "scopes"],
    ],
  },
  {
    name: "<style component> and <script component>",
    isUsed: (app) => app.writes(BLOCK_SIGN),
    bodies: [["component/registry/asset-blocks", "readBlocks"]],
  },
  {
    name: "{% props %}",
    isUsed: (app) => app.writes(/\{%-?\s*(?:props|set_component)/) || app.names("getTemplate"),
    bodies: [["component/lifecycle/data-steps", "propsStep", "completeProps", "templateStep"]],
  },
  { name: "Defaults", isUsed: (app) => app.names("Defaults"), bodies: [["component/lifecycle/inputs", "defaulter"]] },
  {
    name: "getJsData()",
    isUsed: (app) => app.names("getJsData") || hasExtensions(app),
    bodies: [["runtime/component/instance-entry", "#flat", "#add"]],
  },
  {
    name: "<c-dynamic>",
    isUsed: (app) => mentions(app, "dynamic"),
    cuts: [["api/builtins", "component/lifecycle/builtins", "renderDynamic"]],
  },
  {
    name: "time zones",
    isUsed: (app) => app.names("timeZone", "timeZoneOf") || app.calls("inLocale"),
    bodies: [["runtime/filters/time-zone", "midnightOffset", "lookUpOffset"]],
  },
  {
    name: "<hx-partial>",
    isUsed: (app) => app.names("hx-partial", "oob") || hasExtensions(app),
    script: "parts/partials",
  },
  {
    name: "assets other than scripts and styles",
    isUsed: (app) => app.hasOtherAssets || hasExtensions(app),
    standIn: "content-types",
    cuts: [["assets/serve", "assets/content-types", "contentTypeOf"]],
  },
  {
    name: "the app's attributes on scripts and styles",
    isUsed: (app) => hasMedia(app) || app.writes(/\{%-?\s*htmx_script(?:(?!%\}).)*(?:=|\.\.\.)/s),
    standIn: "attributes",
    cuts: [["assets/tags", "html/attributes", "formatAttributes"]],
  },
  {
    name: "{% static %}",
    isUsed: (app) => app.hasTag("static"),
    cuts: [["assets/template-tags", "assets/static-files", "staticUrl"]],
  },
  {
    name: "range()",
    isUsed: (app) => mentions(app, "range"),
    cuts: [["api/builtins", "runtime/values/range", "range"]],
  },
  {
    name: "get_component_url()",
    isUsed: (app) => mentions(app, "get_component_url"),
    cuts: [["api/builtins", "http/url", "urlGlobal"]],
  },
  {
    name: "the URLs of Views",
    isUsed: (app) =>
      mentions(app, "get_component_url", "getComponentUrl", "getUrl") || app.hasTag("url") || hasExtensions(app),
    bodies: [["http/path-pattern", "fill", "plainFill", "#fillParam"]],
  },
  {
    name: "<c-error_fallback>",
    isUsed: (app) => mentions(app, "error_fallback", "error-fallback"),
    cuts: [["api/builtins", "component/lifecycle/builtins", "renderErrorFallback"]],
  },
  {
    name: "the setting urls",
    isUsed: (app) => app.names("urls"),
    cuts: [["server/routes", "http/addresses", "addressOf"]],
  },
  {
    name: "z.date()",
    isUsed: (app) => app.names("date", "ZodDate"),
    cuts: [
      ["http/input/scalars", "http/input/dates", "dateOf"],
      ["http/input/messages", "runtime/filters/date-format", "formatDate"],
    ],
  },
  {
    name: "z.file() and tooLarge",
    isUsed: (app) => app.names("file", "ZodFile", "tooLarge"),
    cuts: [["http/input/messages", "runtime/filters/numbers", "fileSize"]],
  },
  { name: "islands", isUsed: (app) => app.names("loadJs"), script: "parts/islands" },
  {
    name: "{% head %}",
    isUsed: (app) => app.hasTag("head"),
    script: "parts/head",
    cuts: [
      ["assets/template-tags", "assets/head", "headTag"],
      ["assets/placement", "assets/head", "mergeHeads", "fragmentWithHead"],
      ["assets/page", "assets/head", "hasMoreThanTitle", "headEdits"],
    ],
    bodies: [
      ["assets/placement", "takeHead"],
      ["assets/page", "withHeadScript"],
    ],
  },
  {
    name: "escaping by context",
    isUsed: (app) => app.escapesByContext,
    cuts: [
      ["runtime/component/attrs", "runtime/escaping/attributes", "attributeDatum"],
      ["runtime/component/html-attrs", "runtime/escaping/attributes", "isHarmless"],
      ["runtime/component/html-attrs", "html/context/languages", "languageOf"],
    ],
  },
  {
    name: "{% preview %}",
    isUsed: (app) => app.writes(OPENER),
    cuts: [["component/registry/previews", "component/registry/preview-blocks", "blankBlocks", "findPreviewBlocks"]],
    bodies: [["component/registry/previews", "hasPreviewTag"]],
  },
  {
    name: "catalogues",
    isUsed: (app) => app.hasCatalogues,
    cuts: [["runtime/locale/messages", "runtime/locale/catalogue", "translationIn"]],
  },
  {
    name: "languages other than English",
    isUsed: (app) => app.names("language") || app.calls("inLocale"),
    cuts: [
      ["runtime/locale/locale", "runtime/locale/formats", "formatsOf"],
      ["http/input/messages", "http/input/message-texts", "builtInTranslation"],
    ],
  },
  {
    name: "element()",
    isUsed: (app) => app.names("element"),
    cuts: [["api/classes", "api/element", "createElement"]],
  },
  {
    name: "this.form()",
    isUsed: (app) => app.names("form"),
    cuts: [["http/view", "http/input/form", "parseForm"]],
  },
  {
    name: "this.query() and the query of a URL",
    isUsed: (app) => app.names("query") || app.writes(/\bquery:\w/),
    cuts: [
      ["http/view", "http/input/query", "parseQuery"],
      ["http/url", "http/input/query-string", "queryString"],
    ],
  },
  {
    name: "a View's route",
    isUsed: (app) => app.declares("route"),
    cuts: [["server/routes", "server/own-routes", "serveOwnRoute"]],
  },
  {
    name: "path parameters as kwargs",
    isUsed: (app) => app.names("Kwargs") && (app.names("asView") || app.declares("route")),
    cuts: [["http/as-view", "http/input/query", "readPathParams"]],
  },
  {
    name: "oob",
    isUsed: (app) => app.names("oob"),
    cuts: [["http/response", "http/out-of-band", "writeOutOfBand"]],
  },
  {
    name: "streaming",
    isUsed: (app) => app.names("stream"),
    cuts: [["http/response", "stream/send", "runStreamed"]],
    bodies: [
      ["http/response", "respondInStream"],
      ["runtime/render/capture", "dependenciesAhead", "#takeOpening", "#dropTaken"],
    ],
  },
  {
    name: "components in Hono's streams",
    isUsed: leavesMarkers,
    standIn: "foreign",
    cuts: [["server/middleware", "stream/foreign", "withAssets"]],
  },
  { name: "streaming", isUsed: (app) => app.names("stream") || leavesMarkers(app), script: "stream" },
  {
    name: "<c-suspense>",
    isUsed: (app) => mentions(app, "suspense"),
    cuts: [["api/builtins", "component/lifecycle/builtins", "renderSuspense"]],
  },
  {
    name: "oob and stream",
    isUsed: (app) => app.names("oob", "stream"),
    cuts: [["http/response", "http/htmx", "htmx"]],
  },
  {
    name: "inlined assets",
    isUsed: (app) => app.names("depsStrategy", "renderDependencies"),
    script: "inline",
    cuts: [["assets/placement", "assets/page", "placeInline"]],
  },
  {
    name: "Media and onDependencies()",
    isUsed: hasMedia,
    cuts: [
      ["assets/component-assets", "assets/media", "resolveMedia", "applyHook"],
      ["assets/plan", "assets/media", "resolveEntries", "hookResult"],
    ],
  },
  {
    name: "getCssData()",
    isUsed: (app) => app.names("getCssData") || hasExtensions(app),
    script: "parts/variables",
    cuts: [
      ["component/lifecycle/asset-steps", "component/lifecycle/css-variables", "cssDeclarations"],
      ["assets/page", "assets/variables", "variableRules"],
    ],
    bodies: [["component/lifecycle/asset-steps", "markVariables"]],
  },
  {
    name: "render hooks",
    isUsed: (app) => app.names("onRenderBefore", "onRender", "onRenderAfter"),
    cuts: [
      [LIFECYCLE, "component/lifecycle/render-hooks", "renderBeforeStep", "renderStep", "renderAfterStep"],
      [LIFECYCLE, "component/lifecycle/render-hooks", "ticketStep", "turnStep"],
    ],
  },
  {
    name: "extensions",
    isUsed: hasExtensions,
    cuts: [
      ["component/registry/definition", "component/registry/source-hooks", "HookedSources"],
      ["http/route-table", "http/extension-routes", "ExtensionRoutes"],
      [LIFECYCLE, "component/lifecycle/extension-steps", "inputStep", "dataStep"],
    ],
    bodies: [["assets/plan", "applyExtensions"]],
  },
  {
    name: "the cache",
    isUsed: caches,
    cuts: [["extensions/cache/extension", "extensions/cache/caching", "Caching"]],
  },
  {
    name: "the cache",
    isUsed: records,
    bodies: [
      ["component/registry/locales", "fingerprintOf"],
      ["component/registry/render", "renew"],
    ],
    cuts: [
      ["component/registry/state", "component/registry/fingerprints", "Fingerprints"],
      [LIFECYCLE, "component/lifecycle/extension-steps", "earlyReadsStep", "aroundStep"],
    ],
  },
  {
    name: "debug highlighting",
    isUsed: (app) => highlights(app) || hasExtensions(app),
    cuts: [
      ["extensions/debug-highlight", "extensions/debug-box", "boxed"],
      [LIFECYCLE, "component/lifecycle/extension-steps", "renderedStep", "slotReviewer"],
    ],
  },
];
