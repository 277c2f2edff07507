import type { Context } from "hono";
import { HtmlEscapedCallbackPhase, resolveCallback } from "hono/utils/html";
import { placeDependencies } from "../assets/placement.ts";
import type { DepsStrategy } from "../component/base/types.ts";
import { needsOf } from "../component/registry/render.ts";
import { currentRequest, registryOf } from "../component/registry/request.ts";
import { stateOf } from "../component/registry/state.ts";
import { SafeString } from "../html/safe.ts";
import type { ComponentRegistry } from "./classes.ts";
import { registry as defaultRegistry } from "./classes.ts";

export interface RenderDependenciesOptions {
  depsStrategy?: DepsStrategy | undefined;
  /** By default the request's, else the default one. */
  registry?: ComponentRegistry | undefined;
  /** Gives the tags their CSP nonce. */
  request?: Context | undefined;
}

type Html = string | { toString(): string | Promise<string> };

/**
 * Gives HTML that was put together elsewhere the JS and CSS of the components in it.
 *
 * @example
 * const card = await Card.render({ depsStrategy: "ignore" });
 * const page = await renderDependencies(`<html><head></head><body>${card}</body></html>`);
 */
export async function renderDependencies(
  html: Html | Promise<Html>,
  options: DepsStrategy | RenderDependenciesOptions = {},
): Promise<string> {
  const given = typeof options === "string" ? { depsStrategy: options } : options;
  const request = given.request ?? currentRequest();
  const state = stateOf(given.registry ?? registryOf(request) ?? defaultRegistry);
  const content = await html;
  const text = await resolveCallback(content as string, HtmlEscapedCallbackPhase.Stringify, false, {});
  const needs = content instanceof SafeString ? needsOf(content) : [];
  return placeDependencies(String(text), needs, { state, strategy: given.depsStrategy, request });
}
