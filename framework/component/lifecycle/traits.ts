// What a class does of its own. Only an instance shows all of it, since a method may be a class field.
import type { InstanceNode, KwargsHooks } from "../../runtime/component/definition.ts";
import { BaseComponent, lineageOf } from "../base/component.ts";
import type { ComponentClass } from "../base/types.ts";

const OVERRIDES = [
  "shouldRender",
  "getTemplateData",
  "getJsData",
  "getCssData",
  "getTemplate",
  "onRenderBefore",
  "onRender",
  "onRenderAfter",
  "onDependencies",
] as const;

export type Override = (typeof OVERRIDES)[number];

/** The hooks that an instance, or a class's prototype, has of its own. */
export function overridesOf(holder: BaseComponent): Set<Override> {
  return new Set(OVERRIDES.filter((method) => holder[method] !== BaseComponent.prototype[method]));
}

/** Whether the code of the class, or of one that it extends, matches. */
export function mentions(componentClass: ComponentClass, pattern: RegExp): boolean {
  return Array.from(lineageOf(componentClass), String).some((source) => pattern.test(source));
}

/** Whether making an instance runs code of the class's own. If not, none is made until something asks for it. */
export function isConstructed(instance: BaseComponent): boolean {
  return Object.keys(instance).length > 1 || mentions(instance.constructor as ComponentClass, /\bconstructor\s*\(/);
}

const STRINGS_AND_COMMENTS = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\/\/[^\n]*|\/\*.*?\*\//gs;
const INNERMOST_BRACKETS = /\{[^{}()[\]]*\}|\([^{}()[\]]*\)|\[[^{}()[\]]*\]/g;

const BRACKET_MARKS: Readonly<Record<string, string>> = { "{": " B;", "(": " P", "[": " I" };
const STATIC_OR_METHOD = /^[\s0]*(?:static\b[^/`]*|(?!constructor\b)(?:(?:async|get|set)\s+)?[\w$]+\s+P\s*B)?$/;

/** The code with "0" for each string and comment. */
export const withoutText = (code: string): string => code.replace(STRINGS_AND_COMMENTS, "0");

/** Such code with a letter for each pair of brackets and what is inside them. */
export function topLevelOf(code: string): string {
  const outer = code.replace(INNERMOST_BRACKETS, (pair) => BRACKET_MARKS[pair.charAt(0)] as string);
  return outer === code ? code : topLevelOf(outer);
}

/** Whether its source shows only statics and public methods, so that its constructors do nothing of their own. */
export function hasNoFields(componentClass: ComponentClass): boolean {
  return Array.from(lineageOf(componentClass), String).every((source) => {
    const members = /^class\b[^{(]*\{(.*)\}$/s.exec(withoutText(source))?.[1];
    return (
      members !== undefined &&
      topLevelOf(members)
        .split(/[;\n]/)
        .every((member) => STATIC_OR_METHOD.test(member))
    );
  });
}

const MORE_THAN_KWARGS = /\bthis\b(?!\.kwargs(?![\w$\\\x80-\uffff]|\s*=(?!=)))|\b(?:super|eval)\b/;

/** The hooks of such a class by name, if `this.kwargs` is all that they use of their instance. */
export function kwargsHooksOf(componentClass: ComponentClass, names: Iterable<Override>): KwargsHooks | undefined {
  const prototype = componentClass.prototype as BaseComponent;
  const hooks = Array.from(names, (name) => [name, prototype[name]] as const);
  const isOpen =
    hooks.some(
      ([, hook]) => typeof hook !== "function" || MORE_THAN_KWARGS.test(Function.prototype.toString.call(hook)),
    ) || Array.from(lineageOf(componentClass)).some((owner) => Object.hasOwn(owner.prototype, "kwargs"));
  return isOpen ? undefined : { ...Object.fromEntries(hooks), prototype };
}

/** Makes instances of such a class without calling through its constructors, which V8 cannot inline. */
export function instanceMaker(componentClass: ComponentClass): (node: InstanceNode) => object {
  function Instance(this: { $node: InstanceNode }, node: InstanceNode): void {
    this.$node = node;
  }
  Instance.prototype = componentClass.prototype;
  return (node) => new (Instance as unknown as new (node: InstanceNode) => object)(node);
}
