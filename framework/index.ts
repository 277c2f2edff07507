import "./wiring.ts";

export { checkTemplates, type Finding } from "./analysis/check.ts";
export { type ComponentGraph, componentGraph } from "./analysis/graph.ts";
export { renderDependencies } from "./assets/render-dependencies.ts";
export type { CacheOptions, CacheStore } from "./component/builtin-options.ts";
export { Component } from "./component/component.ts";
export {
  type AroundRenderContext,
  type ClassHookContext,
  ComponentExtension,
  type ExtensionCommand,
  type RenderHookContext,
} from "./component/extension.ts";
export { type Dependencies, type MediaDeclaration, Script, Style } from "./component/media.ts";
export { type InjectionKey, injectionKey } from "./component/provide.ts";
export type { RecordedRead } from "./component/recording/reads.ts";
export { Recorder, type Recording } from "./component/recording/recorder.ts";
export { ComponentRegistry, register, registry } from "./component/registry/registry.ts";
export type { ContextProcessor, RegistrySettings } from "./component/registry/settings.ts";
export type { ComponentElement } from "./component/render/element.ts";
export { Slot, type SlotContext, type SlotInput } from "./component/slots/slot.ts";
export { css, js, template } from "./component/tagged.ts";
export type { TagFormatter } from "./component/tags/formatter.ts";
export type {
  ComponentClass,
  ComponentTemplate,
  DepsStrategy,
  OutOfBand,
  RenderOptions,
  ResponseOptions,
  TemplateOptions,
} from "./component/types.ts";
export { ComponentError } from "./errors/error.ts";
export { MemoryCache } from "./extensions/cache/memory.ts";
export { autodiscover } from "./files/discover.ts";
export { formatAttributes, mergeAttributes } from "./html/attributes.ts";
export { escapeValue as escape } from "./html/escape.ts";
export { SafeString, safe } from "./html/safe.ts";
export { type Htmx, htmx } from "./http/htmx.ts";
export { emptyForm, type FormErrors, type FormResult } from "./http/input/form.ts";
export type { RequestLimits } from "./http/input/limits.ts";
export { componentMiddleware } from "./http/middleware.ts";
export { componentRoutes } from "./http/routes.ts";
export { type ComponentUrlOptions, getComponentUrl, getComponentUrl as get_component_url } from "./http/url.ts";
export { ComponentView } from "./http/view.ts";
export { TemplateError } from "./template/error.ts";
export type { TagCall, TagDefinition } from "./template/tags/custom.ts";
