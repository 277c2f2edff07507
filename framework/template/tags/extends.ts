import { Uses } from "../compile/expressions.ts";
import { errors } from "../errors.ts";
import type { Expression, Node, TagSyntax } from "../parse/tree.ts";
import { enter } from "../runtime/bodies.ts";
import { Frame } from "../runtime/frame.ts";
import type { Output } from "../runtime/output.ts";
import type { Scope } from "../runtime/scope.ts";
import type { Site } from "../source.ts";
import type { Template } from "../template.ts";
import { loadAt } from "./include.ts";

/** Its body is the rest of the template, of which only the definitions and the assignments count. */
export const extendsTag: TagSyntax<Expression> = {
  name: "extends",
  usage: '{% extends "base.html" %}, once, before any tag that prints',
  parse(tag) {
    const { open, top } = tag.parser;
    if (open.length > 0 || !top.every((node) => node.type === "text" || isQuiet(node))) tag.fail("must come first");
    const parent = tag.expression();
    tag.body();
    return parent;
  },
  generate(node, code) {
    code.nodes(node.bodies[0]?.filter(isQuiet));
    code.waiting(node, (wait) => {
      const name = wait([code.value(node.data, { mode: Uses.value.mode, isPlain: true })]);
      code.line(`${code.call(extend, "template", ...name, code.site(node), "f, s, o")};`);
    });
  },
};

function isQuiet(node: Node): boolean {
  return node.type === "tag" && node.syntax.flow === "never";
}

function extend(child: Template, name: unknown, site: Site, frame: Frame, scope: Scope, output: Output): void {
  const { body, template } = loadAt(child.engine, name, site, frame, output);
  const inner = new Frame(frame.render, frame.autoescape, frame.owner, frame.variant);
  const below = frame.lineage ?? [child];
  inner.lineage = [...below, template];
  if (below.some(({ source }) => source.name === template.source.name && source.text === template.source.text)) {
    throw errors.circular_extends(inner.lineage.map(({ source }) => source.name));
  }
  enter(body, template.weight, inner, scope, output);
}
