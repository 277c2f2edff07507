import type { AssetAttributes } from "../component/base/media.ts";
import type { Library } from "../component/registry/library.ts";
import { errors } from "../errors/assets.ts";
import { safe } from "../html/safe.ts";
import { nonceOf } from "../runtime/render/render.ts";
import type { TagDefinition } from "../runtime/tags/custom.ts";
import { headTag } from "./head.ts";
import { htmxUrl } from "./own-scripts.ts";
import { PLACEHOLDERS } from "./page.ts";
import { staticUrl } from "./static-files.ts";
import { storeOf } from "./store.ts";
import { ASSET, scriptTag } from "./tags.ts";

const placeholder = (html: string): TagDefinition => ({ render: () => safe(html) });

export const assetTags: Record<string, TagDefinition> = {
  component_css_dependencies: placeholder(PLACEHOLDERS.css),
  component_js_dependencies: placeholder(PLACEHOLDERS.js),
  head: headTag,
  htmx_script: {
    flags: ["defer"],
    render({ args, kwargs: { package: name = args[0] ?? "htmx.org", ...given }, flags, position }) {
      // Not a read of the request: saved output gets the nonce of the request that replays it.
      const { request } = position.frame.render;
      const { state } = position.library as Library;
      const attrs = { ...flags, ...given } as AssetAttributes;
      const script = { url: htmxUrl(storeOf(state), String(name)), attrs, text: undefined, inline: false };
      return safe(scriptTag(script, { nonce: nonceOf(request), mark: ASSET }));
    },
  },
  static: {
    needsNoScope: true,
    render({ args: [name], position }) {
      const library = position.library as Library;
      if (typeof name !== "string" && !(name instanceof String)) throw errors.invalid_static_name(name);
      return staticUrl(storeOf(library.state), library, String(name));
    },
  },
};
