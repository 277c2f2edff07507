import { jsx } from "hono/jsx";
import { SafeString } from "../../html/safe.ts";
import { descend } from "../../template/runtime/bodies.ts";
import { capture } from "../../template/runtime/capture.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import { andThen } from "../../template/runtime/lift.ts";
import type { Output } from "../../template/runtime/output.ts";
import { ambient, PRINT } from "../../template/runtime/print.ts";
import { providing } from "../provide.ts";
import { coreOf } from "../registry/registry.ts";
import type { ComponentClass, RenderOptions } from "../types.ts";
import { markerFor } from "./markers.ts";
import { renderComponent, writeComponent } from "./render.ts";
import { coreOfRender, definitionsOf } from "./top.ts";

/** A component with its inputs, which renders where it is printed. To Hono it is a JSX element. */
export type ComponentElement = SafeString & string;

export function createElement(componentClass: ComponentClass, options: RenderOptions = {}): ComponentElement {
  function write(frame: Frame, output: Output): void {
    const core = options.registry ? coreOf(options.registry) : coreOfRender(frame.render);
    const outer = output.place;
    output.place = providing(outer, options.provide);
    descend(output, (inner) => writeComponent(core.definitionOf(componentClass), options, frame, inner));
    output.place = outer;
  }

  /** Inside `hono/html` or JSX only a string gets through, so a marker carries the dependencies. */
  function Element(): SafeString | Promise<SafeString> {
    const at = ambient.getStore();
    if (!at || at.output.capture.isSettled) {
      return andThen(
        renderComponent(componentClass, { ...options, depsStrategy: "ignore" }),
        (html) => new SafeString(html),
      );
    }
    const html = capture(at.output, (output) => write(at.frame, output), at.place);
    return andThen(html, (finished) => new SafeString(finished + markerFor(definitionsOf(finished))));
  }

  return Object.assign(jsx(Element as never, {}), { [PRINT]: write }) as unknown as ComponentElement;
}
