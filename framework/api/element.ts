import { jsx } from "hono/jsx/jsx-runtime";
import type { ComponentClass, ComponentElement, RenderOptions } from "../component/base/types.ts";
import { localeWith } from "../component/registry/locales.ts";
import { needsOf, stateOfRender, valuesIn, writeComponent } from "../component/registry/render.ts";
import { currentRequest } from "../component/registry/request.ts";
import { stateOf } from "../component/registry/state.ts";
import { SafeString } from "../html/safe.ts";
import { withOwnNames } from "../http/input/unnamed.ts";
import { providing } from "../runtime/component/provide.ts";
import { ambientLocale } from "../runtime/locale/locale.ts";
import { descend } from "../runtime/render/bodies.ts";
import { capture } from "../runtime/render/capture.ts";
import type { Frame } from "../runtime/render/frame.ts";
import { markerFor } from "../runtime/render/markers.ts";
import type { Output } from "../runtime/render/output.ts";
import { ambient, PRINT } from "../runtime/render/print.ts";
import { andThen } from "../runtime/values/lift.ts";
import { guarded } from "../runtime/values/rejections.ts";

/** `renderAlone` is for an element that is printed outside any render. */
export function createElement(
  componentClass: ComponentClass,
  given: RenderOptions = {},
  renderAlone: (componentClass: ComponentClass, options: RenderOptions) => string | Promise<string>,
): ComponentElement {
  const options = withOwnNames(given, given.request ?? currentRequest());
  guarded(valuesIn(options));
  function write(frame: Frame, output: Output): void {
    const state = options.registry ? stateOf(options.registry) : stateOfRender(frame.render);
    const outer = output.place;
    output.place = providing(outer, options.provide);
    const locale = localeWith(
      frame.locale,
      options.request ?? frame.render.request,
      options.language,
      options.timeZone,
    );
    const writeHere = (inner: Output): void =>
      writeComponent(state.definitionOf(componentClass), options, frame.speaking(locale), inner);
    if (locale === frame.locale) descend(output, writeHere);
    else ambientLocale.run(locale, descend, output, writeHere);
    output.place = outer;
  }

  /** Inside `hono/html` or JSX only a string gets through, so a marker carries the dependencies. */
  function Element(): SafeString | Promise<SafeString> {
    const at = ambient.getStore();
    if (!at || at.output.capture.isSettled) {
      return andThen(
        renderAlone(componentClass, { ...options, depsStrategy: "ignore" }),
        (html) => new SafeString(html),
      );
    }
    const html = capture(at.output, (output) => write(at.frame, output), at.place);
    return andThen(html, (finished) => new SafeString(finished + markerFor(needsOf(finished))));
  }

  return Object.assign(jsx(Element as never, {}), { [PRINT]: write }) as unknown as ComponentElement;
}
