// The compiler turns a template into a module in four phases, a folder each: parse, analyse, link and emit.
// This file runs them, and is the only place where code is made from text.

import type { TemplateSource } from "../errors/source.ts";
import { errors } from "../errors/template.ts";
import { locate } from "../errors/template-error.ts";
import * as runtime from "../runtime/index.ts";
import type { TemplateLibrary } from "../runtime/render/library.ts";
import { isByContext } from "../runtime/render/library.ts";
import { Template } from "../runtime/render/template.ts";
import { escapingProblems } from "./analyse/escaping.ts";
import type { Reference } from "./analyse/references.ts";
import { referencesIn } from "./analyse/references.ts";
import type { Unit } from "./analyse/unit.ts";
import { analyse } from "./analyse/unit.ts";
import { Emitter } from "./emit/emitter.ts";
import type { Program } from "./emit/module.ts";
import { link } from "./link/linker.ts";
import type { LinkLibrary } from "./link/links.ts";
import { formatterOf, sharedTag } from "./parse/formatter.ts";
import { propsIn } from "./parse/known-tags.ts";
import type { SourceLibrary } from "./parse/library.ts";
import { Parser } from "./parse/parser.ts";
import { isFirm, tagNamed, tagSet } from "./tags/index.ts";

/** The stack that getting from one template to the next takes, in levels of nesting. */
const BASE_WEIGHT = 4;

const units = new WeakMap<TemplateSource, Unit>();
let evaluated = 0;

/** A template is read once, however often it is linked. */
function read(library: SourceLibrary, source: TemplateSource): Unit {
  const known = units.get(source);
  if (known) return known;
  const parser = new Parser(library, source, tagSet);
  const unit = withinStack(library, source, () => analyse(source, parser.parse(), parser.height));
  const [node, error] = (isByContext(library) && escapingProblems(unit.markup)[0]) || [];
  if (node) throw locate(error, { source, start: node.start, end: node.end });
  units.set(source, unit);
  return unit;
}

/** `scopeAttribute` goes on every element that the template writes. */
export function translate(library: LinkLibrary, source: TemplateSource, scopeAttribute: string | undefined): Program {
  const unit = read(library, source);
  return withinStack(library, source, () => {
    const { links, height } = link(library, unit, read);
    const names = { library: "library", source: "source" };
    return new Emitter({ library, unit, links, scopeAttribute, names, caller: undefined }).program(
      height + BASE_WEIGHT,
    );
  });
}

export function compile(
  library: LinkLibrary & TemplateLibrary,
  source: TemplateSource,
  scopeAttribute?: string,
): Template {
  const { imports, define } = translate(library, source, scopeAttribute);
  // V8 shares its optimised code between identical sources, which is slower for each. A name of its own stops that.
  const code = `"use strict"; return ${define}\n//# sourceURL=hono-components:template-${++evaluated}`;
  const values = imports.map((name) => Reflect.get(runtime, name));
  return withinStack(library, source, () => new Template(library, source, new Function(...imports, code)(...values)));
}

/** The names in a template's `{% props %}`, if it has that tag. */
export function propNamesOf(library: SourceLibrary, source: TemplateSource): string[] | undefined {
  return propsIn(read(library, source).nodes)?.data.props.map(({ name }) => name);
}

export function referencesOf(library: SourceLibrary, source: TemplateSource): readonly Reference[] {
  return referencesIn(read(library, source).nodes);
}

/** Whether the tag that would call a component of this name is another tag already. */
export function isTagTaken(library: SourceLibrary, name: string): boolean {
  const formatter = formatterOf(library);
  return sharedTag(formatter) === undefined && isFirm(tagNamed(library, formatter.startTag(name)));
}

/** Only a raised `limits.nesting` lets a template overflow the stack. */
function withinStack<T>(library: SourceLibrary, source: TemplateSource, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    throw locate(errors.nesting_too_deep(library.settings.limits.nesting), { source, start: 0, end: 1 });
  }
}
