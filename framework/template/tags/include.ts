import { Uses } from "../compile/expressions.ts";
import type { Engine } from "../engine.ts";
import type { Expression, TagSyntax } from "../parse/tree.ts";
import { enter } from "../runtime/bodies.ts";
import { Frame } from "../runtime/frame.ts";
import type { Output } from "../runtime/output.ts";
import { placeIn } from "../runtime/place.ts";
import { Scope } from "../runtime/scope.ts";
import type { Site } from "../source.ts";
import type { Renderable } from "../template.ts";
import { type Bindings, generateBindings } from "./with.ts";

interface Include {
  readonly template: Expression;
  readonly bindings: Bindings;
  readonly isIsolated: boolean;
}

export const includeTag: TagSyntax<Include> = {
  name: "include",
  usage: '{% include "name.html" with name=value only %}',
  parse(tag) {
    const template = tag.expression();
    const isOnlyFirst = tag.accept("only");
    const hasBindings = tag.accept("with");
    const bindings = hasBindings ? tag.assignments() : [];
    if (hasBindings && bindings.length === 0) tag.fail('needs a name=value after "with"');
    return { template, bindings, isIsolated: isOnlyFirst || tag.accept("only") };
  },
  generate(node, code) {
    const { template, bindings, isIsolated } = node.data;
    code.waiting(node, (wait) => {
      const [name] = wait([code.value(template, { mode: Uses.value.mode, isPlain: true })]);
      const scope = generateBindings(code, isIsolated ? `${code.ref(Scope)}.empty` : "s", bindings);
      code.line(`${code.call(include, "engine", `${name}`, code.site(node), `${isIsolated}`, "f", scope, "o")};`);
    });
  },
};

/** Loads the template that a tag names, for the run that `frame` belongs to. */
export function loadAt(engine: Engine, name: unknown, site: Site, frame: Frame, output: Output): Renderable {
  const loaded = engine.load(name, site.source.base ?? site.source.name, frame.variant);
  output.place.watcher?.({ kind: "template", name: loaded.template.source.name, subject: loaded.template });
  return loaded;
}

/** Renders a template or a partial one level deeper. */
export function enterIncluded(
  included: Renderable,
  name: string,
  site: Site,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  const outer = output.place;
  output.place = placeIn(outer, name, site);
  frame.render.checkDepth(output.place);
  enter(included.body, included.template.weight, frame, scope, output);
  output.place = outer;
}

function include(
  engine: Engine,
  name: unknown,
  site: Site,
  isIsolated: boolean,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  const outer = output.place;
  // A template that fails to compile shows this tag in its chain.
  output.place = placeIn(outer, String(name), site);
  const included = loadAt(engine, name, site, frame, output);
  output.place = outer;
  const inner = new Frame(frame.render, frame.autoescape, isIsolated ? null : frame.owner, frame.variant);
  enterIncluded(included, String(name), site, inner, scope, output);
}
