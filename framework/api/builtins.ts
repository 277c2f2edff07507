import { assetTags } from "../assets/template-tags.ts";
import type { ComponentExtension } from "../component/base/extension.ts";
import type { ComponentClass } from "../component/base/types.ts";
import { OWN_STEP, renderDynamic, renderErrorFallback, renderSuspense } from "../component/lifecycle/builtins.ts";
import type { Builtins } from "../component/registry/state.ts";
import { CacheExtension } from "../extensions/cache/extension.ts";
import { DebugHighlightExtension } from "../extensions/debug-highlight.ts";
import { urlGlobal } from "../http/url.ts";
import { urlTag } from "../http/url-tag.ts";
import type { Wrapper } from "../runtime/component/definition.ts";
import { CallOnly } from "../runtime/render/variables.ts";
import { nowTag } from "../runtime/tags/now.ts";
import { querystringTag } from "../runtime/tags/querystring.ts";
import { widthratioTag } from "../runtime/tags/widthratio.ts";
import { range } from "../runtime/values/range.ts";

/** What every registry starts with. It takes `Component`, whose statics need a registry in their turn. */
export function builtinsOver(Component: ComponentClass): Builtins {
  const renderedBy = (step: Wrapper): ComponentClass => Object.assign(class extends Component {}, { [OWN_STEP]: step });
  return {
    components: {
      dynamic: renderedBy(renderDynamic),
      error_fallback: renderedBy(renderErrorFallback),
      suspense: renderedBy(renderSuspense),
    },
    yielding: ["suspense"],
    inlineClass: () => class extends Component {},
    tags: { now: nowTag, url: urlTag, querystring: querystringTag, widthratio: widthratioTag, ...assetTags },
    globals: { get_component_url: urlGlobal, range: new CallOnly(range) },
    extensions: (registry) => [new CacheExtension(registry), new DebugHighlightExtension()] as ComponentExtension[],
  };
}
