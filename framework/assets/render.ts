// The top of a render: from options to HTML with its dependencies placed.

import type { Context } from "hono";
import type { TemplateOptions } from "../component/base/types.ts";
import { topPlace } from "../component/recording/watch.ts";
import type { Need } from "../component/registry/render.ts";
import { RegistryRender } from "../component/registry/render.ts";
import { currentRequest, processedData } from "../component/registry/request.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { providing } from "../runtime/component/provide.ts";
import { ambientLocale } from "../runtime/locale/locale.ts";
import { Capture, type Finish } from "../runtime/render/capture.ts";
import { Frame } from "../runtime/render/frame.ts";
import type { Output } from "../runtime/render/output.ts";
import type { Render } from "../runtime/render/render.ts";
import { guardAll, guarded } from "../runtime/values/rejections.ts";
import type { Dict } from "../runtime/values/values.ts";
import { placeInChunks } from "./long-output.ts";
import type { PlacementOptions } from "./placement.ts";

export interface Written {
  readonly chunks: readonly string[];
  readonly needs: readonly Need[];
}

export const asWritten: Finish<Written> = (chunks, dependencies = []) => ({
  chunks,
  needs: dependencies as readonly Need[],
});

export type Write = (frame: Frame, output: Output) => void;

/** Takes a render from its start to a result. `write` fills the capture's root. */
export type Run<T> = (capture: Capture, write: (output: Output) => void, placement: PlacementOptions) => T | Promise<T>;

/**
 * Runs `write` in a new render. It makes a promise only if something is async. `write` guards the promises in what it
 * hands on, and those in `given` are guarded here if it runs late or never.
 */
export function renderTop(
  state: RegistryState,
  options: TemplateOptions,
  given: unknown,
  write: Write,
  request: Context | undefined = options.request ?? currentRequest(),
  isResponse = false,
): string | Promise<string> {
  return startRender(runWhole, state, options, given, write, request, isResponse);
}

export function startRender<T>(
  run: Run<T>,
  state: RegistryState,
  options: TemplateOptions,
  given: unknown,
  write: Write,
  request: Context | undefined,
  isResponse: boolean,
): T | Promise<T> {
  try {
    state.refresh();
    const place = providing(topPlace(), guarded(options.provide));
    const placement = { state, strategy: options.depsStrategy ?? "auto", request, isResponse };
    const { locales } = state;
    const locale = locales.of(request, options);
    const start = (processed: Dict): T | Promise<T> => {
      const render = new RegistryRender(state, request, processed);
      const frame = new Frame(render, true, null, undefined, locale);
      return run(new Capture(render, place), (output) => write(frame, output), placement);
    };
    const begin = (): T | Promise<T> => {
      const processed = processedData(state.settings.contextProcessors, request);
      return processed instanceof Promise ? processed.then(start) : start(processed);
    };
    // An ambient value makes every promise slower, so a render in plain English goes without.
    const isImplied = locales.isImplied(locale) && !options.language && !options.timeZone && !ambientLocale.getStore();
    const html = isImplied ? begin() : ambientLocale.run(locale, begin);
    if (html instanceof Promise) guardAll(given);
    return html;
  } catch (error) {
    guardAll(given);
    throw error;
  }
}

export const runWhole: Run<string> = (capture, write, placement) => {
  const { render } = capture.root;
  const written = watched(capture, write, placement);
  if (!(written instanceof Promise)) return finish(render, written, placement);
  return written.then((whole) => finish(render, whole, placement));
};

/** Runs a render's top capture, whose failure is the render's, and the other way round. */
export function watched(
  capture: Capture,
  write: (output: Output) => void,
  { isResponse }: PlacementOptions,
): Written | Promise<Written> {
  const { render } = capture.root;
  let written: Written | Promise<Written>;
  try {
    written = capture.run(write, asWritten);
  } catch (error) {
    render.stop(error);
    throw error;
  }
  // A stream's text can be finished while its deferred parts are not.
  if (written instanceof Promise || capture.isStreamed) {
    const { ending } = render;
    ending.onStop(() => capture.fail(render.failure));
    ending.startClock();
    if (isResponse) ending.followVisitor();
  }
  if (written instanceof Promise) written.catch((error: unknown) => render.stop(error));
  return written;
}

function finish(render: Render, { chunks, needs }: Written, placement: PlacementOptions): string | Promise<string> {
  render.release();
  if (render.failure !== undefined) throw render.failure;
  return placeInChunks(chunks, needs, placement);
}
