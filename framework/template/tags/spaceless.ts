import type { SafeString } from "../../html/safe.ts";
import { safeFrom } from "../filters/filter.ts";
import type { TagSyntax } from "../parse/tree.ts";
import { generateRewrite } from "./rewrite.ts";

export const spacelessTag: TagSyntax<void> = {
  name: "spaceless",
  usage: "{% spaceless %}...{% endspaceless %}",
  flow: "once",
  parse: (tag) => void tag.body("endspaceless"),
  generate: (node, code) => generateRewrite(node, code, withoutSpace),
};

function withoutSpace(html: SafeString): SafeString {
  return safeFrom([html], html.trim().replace(/>\s+</g, "><"));
}
