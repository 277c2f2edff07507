// The top of a render: from options to HTML with its dependencies placed.
import type { Context } from "hono";
import { SafeString } from "../html/safe.ts";
import { Capture } from "../template/runtime/capture.ts";
import { Frame } from "../template/runtime/frame.ts";
import { andThen } from "../template/runtime/lift.ts";
import type { Output } from "../template/runtime/output.ts";
import { Render } from "../template/runtime/render.ts";
import type { Dict } from "../template/runtime/values.ts";
import type { RegistryCore } from "./core.ts";
import type { ComponentDefinition } from "./definition.ts";
import { placement } from "./ports.ts";
import { providing } from "./provide.ts";
import { topPlace } from "./recording/watch.ts";
import { currentRequest, processedData } from "./request.ts";
import { renewIds } from "./roots/marks.ts";
import type { TemplateOptions } from "./types.ts";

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

/** Runs `write` in a new render. The result is a promise only if something in it is async. */
export function renderTop(
  core: RegistryCore,
  options: TemplateOptions,
  write: (frame: Frame, output: Output) => void,
): string | Promise<string> {
  core.refresh();
  const request = options.request ?? currentRequest();
  const top = topPlace();
  return andThen(processedData(core.settings.contextProcessors, request), (processed) => {
    const render = new ComponentRender(core, request, processed);
    const frame = new Frame(render, true, null, null);
    const captured = new Capture(render, providing(top, options.provide)).run((output) => write(frame, output));
    return andThen(captured, (html) => {
      if (render.failure !== undefined) throw render.failure;
      return placement.service.place(html.toString(), definitionsOf(html), {
        core,
        strategy: options.depsStrategy ?? "auto",
        request,
      });
    });
  }) as string | Promise<string>;
}
