import { errors } from "../../errors/component.ts";
import { Trusted } from "../../html/trusted.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { cssDatum, cssValue } from "../../runtime/escaping/css.ts";
import { entriesOf, toText } from "../../runtime/values/values.ts";

const NAME = unicodePattern("^[\\p{L}\\p{N}_-]+$");

/** `--name:value` for each entry of `getCssData()`, or `--name` alone for one that has no value. */
export function cssDeclarations(component: string, data: object, isByContext: boolean): string[] {
  return (entriesOf(data) ?? []).map(([key, value]) => {
    if (!NAME().test(key)) throw errors.invalid_css_variable(component, key);
    const name = `--${key.replace(/^--/, "")}`;
    const asValue = isByContext && !(value instanceof Trusted) ? cssDatum : cssValue;
    return value === null || value === undefined ? name : `${name}:${asValue(toText(value))}`;
  });
}
