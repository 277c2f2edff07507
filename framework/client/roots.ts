import { INSTANCE } from "../assets/manifest.ts";
import type { ComponentCallback } from "./api.d.ts";

export type InstanceEntry = [classId: string, id: string, data?: Record<string, unknown>];

/** What a component's built script calls, with its code as `run`. */
export type Define = (
  classId: string,
  name: string,
  run: (onComponent: (callback: ComponentCallback) => void) => Promise<void>,
) => void;

declare global {
  var $hcDefine: Define | undefined;
}

export const rootsInPage = (): NodeListOf<HTMLElement> => document.querySelectorAll(`[${INSTANCE}]`);

/** The instances that `root` is a root of, innermost first. */
export const entriesOf = (root: Element): InstanceEntry[] =>
  JSON.parse(`[${root.getAttribute(INSTANCE)?.replaceAll("'", '"')}]`);
