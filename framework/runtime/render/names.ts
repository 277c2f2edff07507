import { errors } from "../../errors/template.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { isText } from "../values/values.ts";

const NAME = unicodePattern("^[\\p{L}\\p{N}\\p{M}_$]+$");

/** A template's name, without dots or doubled slashes, and the partial after its `#`. */
export interface TemplateName {
  readonly path: string;
  readonly partial: string | undefined;
}

const NEEDS_RESOLVING = /^[./]|\/[./]|[\\\0]/;

/** Reads a name as it was written. A relative one starts from the template `from`. It cannot lead above the root. */
export function parseName(written: unknown, from = ""): TemplateName {
  if (!isText(written) || String(written) === "") throw errors.invalid_template_name(isText(written) ? "" : written);
  const name = String(written);
  const hash = name.indexOf("#");
  const partial = hash < 0 ? undefined : name.slice(hash + 1);
  const path = hash < 0 ? name : name.slice(0, hash) || from;
  if (!NEEDS_RESOLVING.test(path)) return { path, partial };
  if (/^[/\\]|\0/.test(path)) throw errors.invalid_template_name(name);
  const segments = /^\.\.?[/\\]/.test(path) ? from.split("/").slice(0, -1) : [];
  for (const segment of path.split(/[/\\]+/)) {
    if (segment !== ".." && segment !== ".") segments.push(segment);
    else if (segment === ".." && segments.pop() === undefined) throw errors.invalid_template_name(name);
  }
  return { path: segments.join("/"), partial };
}

/** Whether a template could write `text` as a variable's name. */
export const isName = (text: string): boolean => NAME().test(text);
