// Finds a class's inline template in the text of its module, which may have been edited since it was loaded.
import { CONTROLS } from "../check/locate.ts";

export interface Literal {
  readonly text: string;
  /** The offset in the module of each character of `text`, and of its end. */
  readonly offsets: readonly number[];
}

const CLASS = /\b(default\s+)?class\b\s*([\p{L}\p{N}_$]*)|\b([\p{L}\p{N}_$]+)\s*=\s*class\b/gu;
const STATIC = /\bstatic\s+(?:(?:override|readonly)\s+)*template\s*(?::[^=;]*)?=\s*(?:\/\*.*?\*\/\s*)?([\w.]*)(["'`])/g;
const CHARACTER =
  /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(\$\{|.))|\$\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}|./isy;
/** Stands for a `${}`. No source file holds it. */
const HOLE = "\0";

/** The literal of `static template`, in which each `${}` is one of `snippets`. */
export function literalOf(module: string, className: string, snippets?: readonly string[]): Literal | undefined {
  const declaration = [...module.matchAll(CLASS)].find(
    ([, isDefault, name, assigned]) =>
      className === (name || assigned) ||
      (isDefault && /^(?:extends)?$/.test(name ?? "") && /default$/.test(className)),
  );
  STATIC.lastIndex = declaration?.index ?? module.length;
  const [, tag, quote] = STATIC.exec(module) ?? [];
  if (!quote) return undefined;
  let [text, holes, at] = ["", 0, STATIC.lastIndex];
  const offsets: number[] = [];
  while (at < module.length && module[at] !== quote && (quote === "`" || module[at] !== "\n")) {
    CHARACTER.lastIndex = at;
    const [match = "", point, unit, byte, escaped] = CHARACTER.exec(module) ?? [];
    const isHole = match.startsWith("${");
    const whole = isHole && quote !== "`" ? "$" : match;
    const code = point ?? unit ?? byte;
    let value = whole;
    if (isHole && quote === "`") value = snippets ? (snippets[holes++] ?? "") : HOLE;
    else if (tag) value = escaped === "`" || escaped === "${" ? escaped : whole;
    else if (code) value = String.fromCodePoint(Number.parseInt(code, 16));
    else if (escaped) value = CONTROLS[escaped] ?? escaped;
    for (let index = 0; index < value.length; index++) offsets.push(value === whole ? at + index : at);
    text += value;
    at += whole.length;
  }
  return { text, offsets: [...offsets, at] };
}

/** What each `${}` gave when the module ran. Undefined if the class's template is not simply that literal. */
export function snippetsOf(module: string, className: string, template: string): string[] | undefined {
  const parts = literalOf(module, className)?.text.split(HOLE);
  const pattern = parts?.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("(.*?)");
  if (parts?.length === 1) return parts[0] === template ? [] : undefined;
  return pattern === undefined ? undefined : new RegExp(`^${pattern}$`, "s").exec(template)?.slice(1);
}
