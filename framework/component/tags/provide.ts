import { errors } from "../../template/errors.ts";
import { isName } from "../../template/parse/cursor.ts";
import type { Argument, TagSyntax } from "../../template/parse/tree.ts";
import type { Body } from "../../template/runtime/bodies.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import type { Dict } from "../../template/runtime/values.ts";
import { providing } from "../provide.ts";
import { checkPrefixes, generateNamed, splitName, takeName } from "./arguments.ts";

const USAGE = '{% provide "name" key=value %}...{% endprovide %}';

export const provideTag: TagSyntax<readonly Argument[]> = {
  name: "provide",
  usage: USAGE,
  flow: "once",
  parse(tag) {
    const { args, isSelfClosing, target } = tag.arguments();
    if (args.length === 0) tag.fail("needs a name");
    if (target !== undefined || splitName(args).rest.some(({ kind }) => kind === "positional"))
      tag.fail("takes its values as key=value");
    checkPrefixes(tag, args);
    if (!isSelfClosing) tag.body("endprovide");
    return args;
  },
  generate(node, code) {
    const body = code.body(node.bodies[0]);
    code.waiting(node, (wait) => {
      const { written, args, kwargs } = generateNamed(code, wait, node.data);
      code.line(`${code.call(provide, written, args, kwargs, body, "f, s, o")};`);
    });
  },
};

function provide(
  written: unknown,
  args: unknown[],
  kwargs: Dict,
  body: Body,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  const key = takeName("provide", written, { args, kwargs });
  if (!isName(key))
    throw errors.tag_usage("provide", `needs a name of letters, digits and underscores, not "${key}"`, USAGE);
  const outer = output.place;
  output.place = providing(outer, { [key]: Object.freeze(kwargs) });
  body(frame, scope, output);
  output.place = outer;
}
