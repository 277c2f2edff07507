// What a call tells about the variables in its component's template.

import { languageOf } from "../../html/context/languages.ts";
import { escapeText } from "../../html/escape.ts";
import { filledKey } from "../../runtime/component/variables.ts";
import { isHarmless } from "../../runtime/escaping/attributes.ts";
import { isByContext } from "../../runtime/render/library.ts";
import type { Comparison } from "../../runtime/values/operators.ts";
import { operators } from "../../runtime/values/operators.ts";
import { toText } from "../../runtime/values/values.ts";
import { attributeIn } from "../analyse/escaping.ts";
import type { StaticFill } from "../analyse/fills.ts";
import { filledName, isVariable } from "../analyse/outline.ts";
import type { SourceLibrary } from "../parse/library.ts";
import type { Expression } from "../parse/tree.ts";
import type { AttributeValue, Constant } from "./links.ts";

export interface Facts {
  readonly constants: ReadonlyMap<string, Constant>;
  /** The component's `attrs`, in order. */
  readonly attrs: ReadonlyMap<string, AttributeValue> | undefined;
  /** What they are likely to be, where that is up to the class's code. */
  readonly likelyAttrs?: Facts["attrs"];
  readonly fills: readonly StaticFill[] | undefined;
  /** Whether `slot` and `attrs` may be variables of the component's own. */
  readonly mayBeHidden: boolean;
  readonly mayBeWatched: boolean;
}

export const NO_FACTS: Facts = {
  constants: new Map(),
  attrs: undefined,
  fills: undefined,
  mayBeHidden: true,
  mayBeWatched: true,
};

/** The value of an expression, with its text as plain strings. Undefined if only a render can tell. */
export function constantOf(expression: Expression, facts: Facts): Constant | undefined {
  switch (expression.type) {
    case "literal":
      return expression.value;
    case "variable":
      return facts.constants.get(expression.name);
    case "interpolation": {
      const parts = expression.nodes.map((node) =>
        node.type === "tag" ? undefined : node.type === "text" ? node.text : printedText(node.value, facts),
      );
      return expression.isHtml || parts.includes(undefined) ? undefined : parts.join("");
    }
    case "not": {
      const truth = truthOf(expression.operand, facts);
      return truth === undefined ? undefined : !truth;
    }
    case "conditional": {
      const truth = truthOf(expression.test, facts);
      return truth === undefined ? undefined : constantOf(truth ? expression.yes : expression.no, facts);
    }
    case "comparison": {
      const [left, right] = expression.operands.map((operand) => constantOf(operand, facts));
      const isKnown = expression.operators.length === 1 && left !== undefined && right !== undefined;
      return isKnown ? (operators[expression.operators[0] as Comparison](left, right) as boolean) : undefined;
    }
    default: {
      const name = filledName(expression);
      return name === undefined ? undefined : facts.fills?.some((fill) => filledKey(fill.name) === name);
    }
  }
}

/** The same for an attribute's value. Under escaping by context, only a literal is known to be the author's code. */
export function attributeConstant(
  library: SourceLibrary,
  tag: string,
  key: string,
  value: Expression,
  facts: Facts,
): Constant | undefined {
  const constant = constantOf(value, facts);
  const isData =
    isByContext(library) && value.type !== "literal" && !isHarmless(languageOf(tag, attributeIn(key)), constant);
  return isData ||
    (isByContext(library) && value.type === "interpolation" && languageOf(tag, attributeIn(key)) !== "text")
    ? undefined
    : constant;
}

export function truthOf(expression: Expression, facts: Facts): boolean | undefined {
  if (isVariable(expression, "slot") && !facts.mayBeHidden) return facts.fills?.some(({ name }) => name === "default");
  const value = constantOf(expression, facts);
  return value === undefined ? undefined : Boolean(value);
}

/** What `{{ }}` prints, if that is the same with escaping on and off. */
export function printedText(expression: Expression, facts: Facts): string | undefined {
  const value = constantOf(expression, facts);
  // How a fraction prints depends on the language.
  const isFraction = typeof value === "number" && !Number.isInteger(value);
  const text = value === undefined || isFraction ? undefined : toText(value);
  return text !== undefined && escapeText(text) === text ? text : undefined;
}
