// The tags that stand for fixed text, or for none.
import type { Tag } from "../emit/scene.ts";
import type { TagReader } from "../parse/tag-reader.ts";

const MARKS = new Map([
  ["openblock", "{%"],
  ["closeblock", "%}"],
  ["openvariable", "{{"],
  ["closevariable", "}}"],
  ["openbrace", "{"],
  ["closebrace", "}"],
  ["opencomment", "{#"],
  ["closecomment", "#}"],
]);

function literalTag(name: string, usage: string, parse: (tag: TagReader) => void): Tag<void> {
  return { name, usage, flow: "once", parse, emit: (node, code) => code.nodes(node.bodies[0]) };
}

function silentTag(name: string, usage: string, parse: (tag: TagReader) => unknown): Tag {
  return { name, usage, flow: "never", parse, emit() {} };
}

const rest = (tag: TagReader): string => tag.cursor.match(/.*/sy)?.trim() ?? "";

export const verbatimTag = literalTag("verbatim", "{% verbatim %}...{% endverbatim %}", (tag) => {
  const label = rest(tag).split(/\s+/).filter(Boolean);
  tag.bodies.push([{ type: "text", ...tag.raw("endverbatim", ...label) }]);
});

export const templatetagTag = literalTag("templatetag", `{% templatetag ${[...MARKS.keys()].join("|")} %}`, (tag) => {
  const name = tag.word("a name");
  const text = MARKS.get(name) ?? tag.fail(`does not know "${name}"`);
  tag.bodies.push([{ type: "text", text, start: tag.opening.start, end: tag.opening.end }]);
});

export const commentTag = silentTag("comment", "{% comment %}...{% endcomment %}", (tag) => {
  rest(tag);
  tag.raw("endcomment");
});

// Every tag is always loaded, and cross-site writes are refused without a token. These let Django templates compile.
export const loadTag = silentTag("load", "{% load name %}", rest);
export const csrfTokenTag = silentTag("csrf_token", "{% csrf_token %}", () => undefined);
