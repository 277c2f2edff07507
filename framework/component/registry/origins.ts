import type { ComponentClass } from "../base/types.ts";

/** Where a class was written, as far as discovery or its registration shows. */
export interface Origin {
  readonly file: string;
  /** The path, without an extension, of the template, CSS and script that belong to it unasked. */
  readonly stem?: string | undefined;
  /** The files at `stem` that discovery saw. */
  readonly beside?: readonly string[];
  /** Whether it was made from a lone template. */
  readonly isTemplateOnly?: boolean;
}

export const origins = new WeakMap<ComponentClass, Origin>();
