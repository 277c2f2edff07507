// The variables that a template starts with, and its `{% props %}`.

import { codeOf } from "../../check/class-code.ts";
import type { Document } from "../../check/documents.ts";
import { type Prop, type PropsData, propsIn } from "../../compiler/parse/known-tags.ts";
import type { Node, TagNode } from "../../compiler/parse/tree.ts";
import { type Context, fit, imported, typed, within } from "./context.ts";
import { ARGUMENT, evaluate } from "./expressions.ts";
import { type Scope, scopeOver, withLocal } from "./scope.ts";
import { quote, type Shadow } from "./writer.ts";

/** These hooks can add variables that no type shows. */
const ADDS_VARIABLES = /\bonRender(?:Before)?\b/;

/** Writes the interface of one `{% props %}`, in a shadow that stands beside its template for the sake of `import()`. */
export function declareProps(shadow: Shadow, name: string, props: readonly Prop[]): void {
  const { document } = shadow;
  shadow.write(`export interface ${name} {\n`);
  for (const prop of props) {
    const { type, start } = prop;
    const place = { document, start, end: start + prop.name.length };
    shadow.write(
      { code: quote(prop.name), place, meaning: { kind: "declaration", name: prop.name } },
      prop.initial ? "?: (" : ": (",
    );
    // The bracket is part of the site, since that is where TypeScript finds a type unfinished.
    if (!type) shadow.write("any)");
    else
      shadow.write({
        code: `${type.text})`,
        place: { document, start: type.start, end: type.end },
        meaning: { kind: "type", subject: prop.name },
      });
    shadow.write(prop.isOptional ? " | null;\n" : ";\n");
  }
  shadow.write("}\n");
}

/** What every template sees. */
export function globalsOf({ library }: Document): string {
  const { state } = library;
  const anyOf = (isOwn: boolean): string => {
    const chosen = [...library.globals].filter(([name, value]) => isOwn === (value !== state.builtins.globals[name]));
    return `{ ${chosen.map(([name]) => `${quote(name)}: any;`).join(" ")} }`;
  };
  const builtIn = `$t.Over<$t.BuiltIns, ${anyOf(false)}>`;
  const hasProcessors = [library.settings, state.settings].some(
    ({ contextProcessors }) => contextProcessors.length > 0,
  );
  return `$t.Over<$t.Declared, $t.Over<${anyOf(true)}, ${builtIn}>>${hasProcessors ? " & $t.Processed" : ""}`;
}

/** The scope of a page, or of any template whose variables come from code that no type shows. A preview is given none. */
export function openScope(at: Context): Scope {
  return scopeOver(typed(at, `${globalsOf(at.document)}${at.document.preview ? "" : " & $t.Open"}`));
}

/** The scope of a component's template. Without `at.definition`, it is that of an inline component. */
export function componentScope(at: Context, nodes: readonly Node[]): Scope {
  const { definition, document, unit } = at;
  const props = propsIn(nodes)?.data.props;
  const owner = imported(at, definition ? unit.imports.classOf(definition) : "any").type;
  const own = `$t.Kwargs<${owner}>`;
  const declared = props ? `Required<${unit.imports.propsOf(props)}>` : "{}";
  const kwargs = typed(
    at,
    props ? `$t.Over<$t.Filled<$t.Closed<${own}>, keyof ${declared}, undefined>, ${declared}>` : own,
  ).type;
  const code = definition ? codeOf(definition.componentClass) : "";
  let data = /\bgetTemplateData\b/.test(code) ? `$t.Over<$t.Data<${owner}>, ${declared}>` : kwargs;
  // A spread loses the keys of kwargs that have no type.
  if (/\.\.\.\s*this\s*\.\s*kwargs\b|\bsuper\s*\.\s*getTemplateData\b/.test(code)) data = `$t.Over<${data}, ${kwargs}>`;
  const hasDataHook = definition?.state.extensions.having("onComponentData", definition).length;
  const isOpen = document.library.isDjango || ADDS_VARIABLES.test(code) || hasDataHook;
  const around = `$t.Over<$t.OwnVariables, ${globalsOf(document)}>`;
  return scopeOver(typed(at, `$t.Over<${data}, ${around}>${isOpen ? " & $t.Open" : ""}`));
}

/** Checks the defaults. In a page or an included template, it also checks the variables and gives them their types. */
export function props(at: Context, node: TagNode<PropsData>): Scope {
  const { unit } = at;
  const declared = typed(at, `Required<${unit.imports.propsOf(node.data.props)}>`);
  let { scope } = at;
  for (const { name, start, initial, type } of node.data.props) {
    const expected = typed(at, `(${declared.type})[${quote(name)}]`);
    if (initial) {
      const value = evaluate(within(at, scope), initial, ARGUMENT);
      const given =
        initial.type === "interpolation" ? `$t.Built<${expected.type}>` : `$t.Printed<${value.type}, ${expected.type}>`;
      fit(at, initial, { subject: `The prop "${name}"`, value, expected, given });
    }
    if (node === at.ownProps) continue;
    const holder = scope.locals.get(name) ?? scope.root;
    const found = `$t.Get<${holder.type}, ${quote(name)}>`;
    const value = typed(at, initial ? `Exclude<${found}, undefined>` : found);
    const span = { start, end: start + name.length };
    if (type)
      fit(at, span, {
        subject: `The prop "${name}"`,
        value,
        expected,
        given: `$t.Printed<${value.type}, ${expected.type}>`,
      });
    if (type || initial) scope = withLocal(scope, name, declared);
  }
  return scope;
}
