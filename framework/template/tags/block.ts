import { quote } from "../compile/quote.ts";
import { errors } from "../errors.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { TagSyntax } from "../parse/tree.ts";
import { descend, enter } from "../runtime/bodies.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Output } from "../runtime/output.ts";
import { PRINT, type Printable } from "../runtime/print.ts";
import type { Scope } from "../runtime/scope.ts";
import type { Template } from "../template.ts";

const takenNames = (): Set<string> => new Set();

/** The data is the block's name. */
export const blockTag: TagSyntax<string> = {
  name: "block",
  usage: "{% block name %}...{% endblock %}",
  parse(tag) {
    const name = tag.word("a name");
    readNamedBody(tag, "block", name, "endblock");
    return name;
  },
  define({ data: name, bodies }, code) {
    const outer = code.aliases.get("block.super");
    code.aliases.set("block.super", code.call(superOf, "template", quote(name), "f, s"));
    code.module.statement(`template.blocks.set(${quote(name)}, ${code.body(bodies[0])});`);
    code.aliases.set("block.super", outer);
  },
  generate(node, code) {
    code.at(node);
    code.line(`${code.call(renderBlock, "f.lineage ?? [template]", 0, quote(node.data), "f, s, o")};`);
  },
};

/** Reads the body of a definition whose name must be new, and may be repeated in its closing tag. */
export function readNamedBody(tag: TagReader, kind: string, name: string, ender: string): void {
  const taken = tag.memory(takenNames);
  if (taken.has(`${kind} ${name}`)) tag.parser.fail(errors.duplicate_name(kind, name), tag.opening);
  taken.add(`${kind} ${name}`);
  tag.body(ender);
  tag.accept(name);
}

/** Renders the first definition of a block, from `lineage[from]` on. */
function renderBlock(
  lineage: readonly Template[],
  from: number,
  name: string,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  for (let level = from; level < lineage.length; level++) {
    const template = lineage[level] as Template;
    const body = template.blocks.get(name);
    if (!body) continue;
    enter(body, template.weight, frame, scope, output);
    return;
  }
}

function superOf(template: Template, name: string, home: Frame, scope: Scope): Printable {
  const { lineage } = home;
  return {
    [PRINT](_frame, output) {
      // It counts as a level, because blocks that hold each other in opposite order never end.
      if (lineage)
        descend(output, (inner) => renderBlock(lineage, lineage.indexOf(template) + 1, name, home, scope, inner), true);
    },
  };
}
