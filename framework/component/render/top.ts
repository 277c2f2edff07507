// The top of a render: from options to HTML with its dependencies placed.
import type { Context } from "hono";
import { SafeString } from "../../html/safe.ts";
import { Capture, type Finish } from "../../template/runtime/capture.ts";
import { Frame } from "../../template/runtime/frame.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { Place } from "../../template/runtime/place.ts";
import { Render } from "../../template/runtime/render.ts";
import type { Dict } from "../../template/runtime/values.ts";
import { placement } from "../ports.ts";
import { providing } from "../provide.ts";
import { topPlace } from "../recording/watch.ts";
import type { RegistryCore } from "../registry/core.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import { renewIds } from "../roots/marks.ts";
import type { DepsStrategy, TemplateOptions } from "../types.ts";
import { currentRequest, processedData } from "./request.ts";

class ComponentRender extends Render {
  readonly core: RegistryCore;

  constructor(core: RegistryCore, request: Context | undefined, processed: Dict) {
    super(core.settings, request, processed);
    this.core = core;
  }

  /** Output that is printed twice is two sets of instances. */
  protected override renew(html: string): string {
    return renewIds(html);
  }
}

export function coreOfRender(render: Render): RegistryCore {
  return (render as ComponentRender).core;
}

export function definitionsOf(html: SafeString): readonly ComponentDefinition[] {
  return (SafeString.dependenciesOf(html) ?? []) as readonly ComponentDefinition[];
}

interface Written {
  readonly chunks: readonly string[];
  readonly definitions: readonly ComponentDefinition[];
}

const asWritten: Finish<Written> = (chunks, dependencies = []) => ({
  chunks,
  definitions: dependencies as readonly ComponentDefinition[],
});

type Write = (frame: Frame, output: Output) => void;

/** Runs `write` in a new render. The result is a promise only if something in it is async. */
export function renderTop(
  core: RegistryCore,
  options: TemplateOptions,
  write: Write,
  request: Context | undefined = options.request ?? currentRequest(),
): string | Promise<string> {
  core.refresh();
  const place = providing(topPlace(), options.provide);
  const strategy = options.depsStrategy ?? "auto";
  const processed = processedData(core.settings.contextProcessors, request);
  if (!(processed instanceof Promise))
    return run(new ComponentRender(core, request, processed), place, write, strategy);
  return processed.then((data) => run(new ComponentRender(core, request, data), place, write, strategy));
}

function run(render: ComponentRender, place: Place, write: Write, strategy: DepsStrategy): string | Promise<string> {
  const written = new Capture(render, place).run(
    (output) => write(new Frame(render, true, null, null), output),
    asWritten,
  );
  return written instanceof Promise
    ? written.then((whole) => finish(render, whole, strategy))
    : finish(render, written, strategy);
}

function finish(
  { core, request, failure }: ComponentRender,
  { chunks, definitions }: Written,
  strategy: DepsStrategy,
): string | Promise<string> {
  if (failure !== undefined) throw failure;
  return placement.service.place(chunks, definitions, { core, strategy, request });
}
