import { translateValue } from "../../runtime/tags/translation.ts";
import { Uses } from "../emit/expressions.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { Expression } from "../parse/tree.ts";

interface Translate {
  /** The message with its filters, which apply to the translation. */
  readonly value: Expression;
  readonly context: Expression | undefined;
  readonly isNoop: boolean;
  readonly target: string | undefined;
}

/** The variable that holds the translation. No template can spell it. */
const TRANSLATED = " translated";

export const unfiltered = (value: Expression): Expression =>
  value.type === "filter" ? unfiltered(value.input) : value;

function overTranslation(value: Expression): Expression {
  if (value.type === "filter") return { ...value, input: overTranslation(value.input) };
  return { type: "variable", name: TRANSLATED, start: value.start, end: value.end };
}

export const translateTags = ["translate", "trans"].map(
  (name): Tag<Translate> => ({
    name,
    usage: `{% ${name} "text" %}, with noop, context "meaning" or as name if needed`,
    isLight: ({ value, target }) => value.type !== "filter" && target === undefined,
    parse(tag) {
      const value = tag.expression();
      let context: Expression | undefined;
      let target: string | undefined;
      let isNoop = false;
      for (;;) {
        if (!isNoop && tag.accept("noop")) isNoop = true;
        else if (!context && tag.accept("context")) context = tag.expression();
        else if (!target && tag.accept("as")) target = tag.variable();
        else return { value, context, isNoop, target };
      }
    },
    emit(node, code) {
      const { value, context, isNoop, target } = node.data;
      code.waiting(node, ({ wait }) => {
        const given = wait([code.value(unfiltered(value)), context ? code.value(context) : '""']);
        const translated = isNoop ? (given[0] as string) : code.call(translateValue, "f", ...given);
        if (value.type !== "filter") return code.result(translated, node, target);
        code.quiet(`const outer = s;\ns = s.bind(${quote(TRANSLATED)}, ${translated});`);
        code.quiet(`const filtered = ${code.value(overTranslation(value), Uses.value)};\ns = outer;`);
        code.result("filtered", node, target);
      });
    },
  }),
);
