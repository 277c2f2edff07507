// The top of a render: from options to HTML with its dependencies placed.

import type { Context } from "hono";
import type { TemplateOptions } from "../component/base/types.ts";
import { topPlace } from "../component/recording/watch.ts";
import type { Need } from "../component/registry/render.ts";
import { RegistryRender } from "../component/registry/render.ts";
import { currentRequest, processedData } from "../component/registry/request.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { providing } from "../runtime/component/provide.ts";
import { ambientLocale, type Locale } from "../runtime/locale/locale.ts";
import { Capture, type Finish } from "../runtime/render/capture.ts";
import { Frame } from "../runtime/render/frame.ts";
import type { Output } from "../runtime/render/output.ts";
import type { Place } from "../runtime/render/place.ts";
import { guardAll, guarded } from "../runtime/values/rejections.ts";
import type { Dict } from "../runtime/values/values.ts";
import { placeInChunks } from "./long-output.ts";
import type { PlacementOptions } from "./placement.ts";

interface Written {
  readonly chunks: readonly string[];
  readonly needs: readonly Need[];
}

const asWritten: Finish<Written> = (chunks, dependencies = []) => ({
  chunks,
  needs: dependencies as readonly Need[],
});

type Write = (frame: Frame, output: Output) => void;

/** Runs `write` in a new render. `given` holds what its templates get. It makes a promise only if something is async. */
export function renderTop(
  state: RegistryState,
  options: TemplateOptions,
  given: unknown,
  write: Write,
  request: Context | undefined = options.request ?? currentRequest(),
  isResponse = false,
): string | Promise<string> {
  guarded(given);
  state.refresh();
  const place = providing(topPlace(), guarded(options.provide));
  const placement = { state, strategy: options.depsStrategy ?? "auto", request, isResponse };
  const { locales } = state;
  const locale = locales.of(request, options);
  const start = (processed: Dict): string | Promise<string> =>
    run(new RegistryRender(state, request, processed), locale, place, write, placement);
  const begin = (): string | Promise<string> => {
    const processed = processedData(state.settings.contextProcessors, request);
    return processed instanceof Promise ? processed.then(start) : start(processed);
  };
  // An ambient value makes every promise slower, so a render in plain English goes without.
  const isImplied = locales.isImplied(locale) && !options.language && !options.timeZone && !ambientLocale.getStore();
  const html = isImplied ? begin() : ambientLocale.run(locale, begin);
  if (html instanceof Promise) guardAll(given);
  return html;
}

function run(
  render: RegistryRender,
  locale: Locale,
  place: Place,
  write: Write,
  placement: PlacementOptions,
): string | Promise<string> {
  const written = new Capture(render, place).run(
    (output) => write(new Frame(render, true, null, undefined, locale), output),
    asWritten,
  );
  return written instanceof Promise
    ? written.then((whole) => finish(render, whole, placement))
    : finish(render, written, placement);
}

function finish(
  { failure }: RegistryRender,
  { chunks, needs }: Written,
  placement: PlacementOptions,
): string | Promise<string> {
  if (failure !== undefined) throw failure;
  return placeInChunks(chunks, needs, placement);
}
