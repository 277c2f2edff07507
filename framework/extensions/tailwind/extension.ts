import { Bundler } from "../../assets/bundler.ts";
import { findMediaFiles } from "../../assets/media.ts";
import { foldersOf } from "../../assets/static-files.ts";
import { type AssetStore, storeOf } from "../../assets/store.ts";
import { styleTag } from "../../assets/tags.ts";
import { lineageOf } from "../../component/base/component.ts";
import { ComponentExtension } from "../../component/base/extension.ts";
import type { Registry } from "../../component/base/types.ts";
import type { Library } from "../../component/registry/library.ts";
import { origins } from "../../component/registry/origins.ts";
import { withoutPreviews } from "../../component/registry/previews.ts";
import { type RegistryState, stateOf } from "../../component/registry/state.ts";
import { errors } from "../../errors/component.ts";
import { safe } from "../../html/safe.ts";
import type { AssetSource, TailwindProject } from "../../node/asset-types.ts";
import * as disk from "../../node/index.ts";
import { nonceOf } from "../../runtime/render/render.ts";
import type { TagDefinition } from "../../runtime/tags/custom.ts";
import { andThen } from "../../runtime/values/lift.ts";

export interface TailwindOptions {
  /** The stylesheet with `@import "tailwindcss"`, from the working folder. Without one, Tailwind's defaults apply. */
  css?: string | URL | undefined;
}

interface Sheet {
  /** What, beside the files that it read, it was built from. */
  readonly signature: unknown;
  readonly inputs: ReadonlyMap<string, string>;
  url: string | Promise<string>;
}

const OWNER = "the Tailwind extension";

/**
 * Tailwind 4. `{% tailwind %}` links a stylesheet with the classes that the templates use, and a component's CSS may
 * use `@apply`, `theme()` and the rest.
 *
 * @example
 * registry.configure({ extensions: [new Tailwind({ css: "app.css" })] });
 */
export class Tailwind extends ComponentExtension {
  override readonly name: string = "tailwind";
  readonly #css: string | undefined;
  readonly #sheets = new WeakMap<AssetStore, Sheet>();

  override readonly tags: Readonly<Record<string, TagDefinition>> = {
    tailwind: {
      yields: true,
      render: ({ position }) =>
        andThen(this.#urlIn(storeOf((position.library as Library).state)), (url) => {
          // Not a read of the request: saved output gets the nonce of the request that replays it.
          const nonce = nonceOf(position.frame.render.request);
          return safe(styleTag({ url, attrs: {}, text: undefined, inline: false }, { nonce, mark: undefined }));
        }),
    },
  };

  constructor(options: TailwindOptions = {}) {
    super();
    const { css, ...others } = options;
    if (
      typeof options !== "object" ||
      Object.keys(others).length > 0 ||
      !(css instanceof URL || typeof (css ?? "") === "string")
    )
      throw errors.invalid_extension('Tailwind takes the path of a stylesheet, as in new Tailwind({ css: "app.css" })');
    this.#css = css?.toString();
  }

  /** @internal */
  override tailwindProject(registry: Registry): TailwindProject {
    const state = stateOf(registry);
    const showsPreviews = state.extensions.all.some((extension) => extension.showsPreviews?.(registry));
    const shown = (text: string): string => (showsPreviews ? text : withoutPreviews(state.library, text));
    return { entry: this.#entryIn(state).file, folders: foldersIn(state), texts: () => textsIn(state), shown };
  }

  /** @internal */
  override publishAssets(registry: Registry): unknown {
    return this.#urlIn(storeOf(stateOf(registry)));
  }

  #entryIn({ library }: RegistryState): AssetSource {
    const directory = disk.absolute(".");
    if (!this.#css) return { text: '@import "tailwindcss";', file: undefined, directory };
    return findMediaFiles(library, this.#css, directory, OWNER)[0] as AssetSource;
  }

  #urlIn(store: AssetStore): string | Promise<string> {
    const { state, settings } = store;
    const signature = settings.dev ? `${state.version} ${disk.listTemplates(foldersIn(state))}` : state.version;
    const known = this.#sheets.get(store);
    const isCurrent =
      known?.signature === signature &&
      (typeof known.url === "string" || disk.sharesWork) &&
      (!settings.dev || [...known.inputs].every(([file, stamp]) => disk.stamp(file) === stamp));
    if (isCurrent) return known.url;

    const bundler = new Bundler(store, state.library, OWNER);
    const building = bundler.publishStyle(this.#entryIn(state), "tailwind.css").then(
      (url) => {
        sheet.url = url;
        return url;
      },
      (error: unknown) => {
        this.#sheets.delete(store);
        throw error;
      },
    );
    const sheet: Sheet = { signature, inputs: bundler.inputs, url: building };
    this.#sheets.set(store, sheet);
    return building;
  }
}

function foldersIn(state: RegistryState): string[] {
  return [
    ...new Set([...state.libraries()].map(foldersOf).flatMap(({ dirs, templateDirs }) => [...dirs, ...templateDirs])),
  ];
}

/** The sources that may be in none of the folders. */
function textsIn(state: RegistryState): string[] {
  const named = [...state.libraries()].flatMap(({ settings }) => Object.values(settings.templates));
  const own = state.definitions().flatMap((definition) => {
    const classes = [...lineageOf(definition.componentClass)];
    // A class's file may keep its class names outside the class.
    const code = classes.map((owner) => disk.readText(origins.get(owner)?.file ?? "") ?? String(owner));
    try {
      return [...code, ...(["template", "css", "js"] as const).map((kind) => definition.source(kind)?.text ?? "")];
    } catch {
      // A component that does not load fails only its own renders.
      return code;
    }
  });
  return [...named, ...own];
}
