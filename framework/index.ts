export { Component, ComponentRegistry, registry } from "./api/classes.ts";
export { formFields, type ReadOptions, readForm, readQuery } from "./api/forms.ts";
export { gettext, ngettext, pgettext } from "./api/gettext.ts";
export { register } from "./api/register.ts";
export { renderDependencies } from "./api/render-dependencies.ts";
export { getComponentUrl, getComponentUrl as get_component_url, getUrl } from "./api/urls.ts";
export type { Finding } from "./check/check.ts";
export { checkTemplates } from "./check/check-templates.ts";
export { type ComponentGraph, componentGraph } from "./check/graph.ts";
export type { TagFormatter } from "./compiler/parse/library.ts";
export type { CacheOptions, CacheStore } from "./component/base/builtin-options.ts";
export type { BaseComponent } from "./component/base/component.ts";
export {
  type AroundRenderContext,
  type ClassHookContext,
  ComponentExtension,
  type ExtensionCommand,
  type RenderHookContext,
} from "./component/base/extension.ts";
export { type Dependencies, type MediaDeclaration, Script, Style } from "./component/base/media.ts";
export type { ContextProcessor, RegistrySettings } from "./component/base/settings.ts";
export { css, js, template } from "./component/base/tagged.ts";
export type {
  ComponentClass,
  ComponentElement,
  ComponentTemplate,
  DepsStrategy,
  OutOfBand,
  ProvidedValues,
  Registry,
  RenderOptions,
  ResponseOptions,
  TemplateFilters,
  TemplateGlobals,
  TemplateOptions,
} from "./component/base/types.ts";
export type { RecordedRead } from "./component/recording/reads.ts";
export { Recorder, type Recording } from "./component/recording/recorder.ts";
export { autodiscover } from "./discovery/discover.ts";
export { ComponentError } from "./errors/error.ts";
export { TemplateError } from "./errors/template-error.ts";
export { MemoryCache } from "./extensions/cache/memory.ts";
export { formatAttributes, mergeAttributes } from "./html/attributes.ts";
export { escapeValue as escape } from "./html/escape.ts";
export { SafeString, safe } from "./html/safe.ts";
export { type Trusted, trusted } from "./html/trusted.ts";
export type { FormField } from "./http/form-fields.ts";
export { type Htmx, htmx } from "./http/htmx.ts";
export { emptyForm, type FormErrors, type FormResult } from "./http/input/form.ts";
export type { RequestLimits } from "./http/input/limits.ts";
export type { ComponentUrlOptions } from "./http/url.ts";
export { ComponentView } from "./http/view.ts";
export { type InjectionKey, injectionKey } from "./runtime/component/provide.ts";
export { Slot, type SlotContext, type SlotInput } from "./runtime/component/slot.ts";
export type { TagCall, TagDefinition } from "./runtime/tags/custom.ts";
export { componentMiddleware } from "./server/middleware.ts";
export { componentRoutes } from "./server/routes.ts";
