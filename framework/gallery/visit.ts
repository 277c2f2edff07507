// One request to the gallery, and the gallery's addresses.
import type { Context } from "hono";
import type { ComponentClass } from "../component/base/types.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { encodePart } from "../http/input/encoding.ts";
import { EXTENSIONS_PATH } from "../http/view-route.ts";

export interface Visit {
  /** The app's registry. */
  readonly state: RegistryState;
  readonly layout: string | ComponentClass | undefined;
  readonly c: Context;
}

export const GALLERY_PATH = `${EXTENSIONS_PATH}gallery`;

export const homeOf = ({ settings }: RegistryState): string => settings.basePath + GALLERY_PATH;

export const pageUrl = (state: RegistryState, component: string): string =>
  `${homeOf(state)}/show/${encodePart(component)}`;

/** A preview as a page by itself. */
export const aloneUrl = (state: RegistryState, component: string, preview: string): string =>
  `${homeOf(state)}/alone/${encodePart(component)}?preview=${encodePart(preview)}`;
