// Stands in for compiler/index.ts.
import type { Reference } from "../../compiler/analyse/references.ts";
import type { Library } from "../../component/registry/library.ts";
import { ComponentError } from "../../errors/error.ts";
import type { TemplateSource } from "../../errors/source.ts";
import { locate } from "../../errors/template-error.ts";
import type { LinkedCall } from "../../runtime/component/linked-call.ts";
import { Template } from "../../runtime/render/template.ts";
import { errors } from "./errors.ts";
import { linksKey, templateKey } from "./keys.ts";
import { compiler, templates } from "./tables.ts";

export function compile(library: Library, source: TemplateSource, scopeAttribute?: string): Template {
  const variant = templates[templateKey(library, source)]?.variants[scopeAttribute ?? ""];
  if (!variant) return withCompiler(library, source, (loaded) => loaded.compile(library, source, scopeAttribute));
  const template = new Template(library, source, variant.define);
  if (linksKey(template) !== variant.links) for (const link of template.links as LinkedCall[]) link.isTrusted = false;
  return template;
}

export function propNamesOf(library: Library, source: TemplateSource): string[] | undefined {
  const known = templates[templateKey(library, source)];
  if (known && !known.failure) return known.props;
  return withCompiler(library, source, (loaded) => loaded.propNamesOf(library, source));
}

export function referencesOf(library: Library, source: TemplateSource): readonly Reference[] {
  return templates[templateKey(library, source)]?.references ?? compiler?.referencesOf(library, source) ?? [];
}

/** The build has checked the names that it saw. */
export const isTagTaken = (library: Library, name: string): boolean => compiler?.isTagTaken(library, name) ?? false;

function withCompiler<T>(
  library: Library,
  source: TemplateSource,
  use: (loaded: NonNullable<typeof compiler>) => T,
): T {
  try {
    if (compiler) return use(compiler);
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
  }
  const failure = templates[templateKey(library, source)]?.failure;
  if (!failure) throw errors.not_compiled(source.name);
  throw locate(new ComponentError(failure.code, failure.message), { ...failure, source });
}
