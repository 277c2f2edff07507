import { FILL_KEYS, FILL_USAGE, gatherFill } from "../../runtime/component/gathering.ts";
import type { Tag } from "../emit/scene.ts";
import { splitName } from "../parse/known-tags.ts";
import { type Argument, isBlank } from "../parse/tree.ts";
import { emitNamed } from "./arguments.ts";

export const fillTag: Tag<readonly Argument[]> = {
  name: "fill",
  usage: FILL_USAGE,
  parse(tag) {
    const { args, isSelfClosing, target } = tag.arguments();
    const { name, rest } = splitName(args);
    const stray = rest.find(
      ({ kind, key }) => kind === "positional" || (key !== undefined && !FILL_KEYS.slice(1).includes(key)),
    );
    if (stray || target !== undefined)
      tag.fail(`does not take ${stray?.key ? `"${stray.key}"` : "this argument"}`, stray);
    if (!name && !rest.some(({ kind }) => kind === "spread")) tag.fail("needs a name");
    if (!isSelfClosing) tag.body("endfill");
    if (rest.some(({ key }) => key === "body") && !(tag.bodies[0] ?? []).every(isBlank))
      tag.fail("has both body= and content", tag.opening);
    return args;
  },
  emit(node, code) {
    const body = code.body(node.bodies[0], "fill");
    code.waiting(node, ({ wait }) => {
      const { written, args, kwargs } = emitNamed(code, wait, node.data);
      code.line(`${code.call(gatherFill, written, args, kwargs, body, "template, f, s, o")};`);
    });
  },
};
