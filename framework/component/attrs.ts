import { attributesHtml, mergeAttributes } from "../html/attributes.ts";
import { TO_HTML } from "../template/runtime/print.ts";
import { type Dict, entriesOf, setOwn } from "../template/runtime/values.ts";
import type { ComponentNode } from "./node.ts";

function toHtml(this: Dict): string {
  return attributesHtml(this);
}

/** Makes a dict print as attributes, and leaves it a dict for everything else. */
const PRINTS_AS_ATTRIBUTES: object = Object.create(null, {
  [TO_HTML]: { value: toHtml },
  toString: { value: toHtml, writable: true },
});

/** The kwargs that the component does not declare, together with those given as `attrs:name`. */
export function attrsOf(node: ComponentNode): Dict {
  node.extras.attrs ??= collectAttrs(node);
  return node.extras.attrs;
}

function collectAttrs({ given, plan: { declared } }: ComponentNode): Dict {
  const attrs: Dict = Object.create(PRINTS_AS_ATTRIBUTES);
  for (const key in given) {
    if (key === "attrs") for (const [name, value] of entriesOf(given.attrs) ?? []) add(attrs, name, value);
    else if (declared && !declared.has(key)) add(attrs, key, given[key]);
  }
  return attrs;
}

function add(attrs: Dict, name: string, value: unknown): void {
  if (value === undefined) return;
  const isMerged = (name === "class" || name === "style") && name in attrs;
  setOwn(attrs, name, isMerged ? mergeAttributes({ [name]: attrs[name] }, { [name]: value })[name] : value);
}
