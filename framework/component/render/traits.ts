// What a class's first instance shows about it. The class alone would not do, since a method may be a class field.
import { Component } from "../component.ts";
import { lineageOf } from "../registry/sources.ts";
import type { ComponentClass } from "../types.ts";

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

export interface Traits {
  readonly overrides: ReadonlySet<Override>;
  /** Whether making an instance runs code of the class's own. If not, none is made until something asks for it. */
  readonly isConstructed: boolean;
  /** Whether the constructors certainly do nothing but note the node, so that an instance can be made without them. */
  readonly isBare: boolean;
}

/** No class syntax to judge by, any mention of a constructor, or a private member. */
const MAY_INITIALIZE = /^(?!class\b)|\b(?:constructor|accessor)\b|\.\s*#|#[^\s#]+\s*(?:=|in\b)/;

export function traitsOf(instance: Component): Traits {
  const sources = Array.from(lineageOf(instance.constructor as ComponentClass), String);
  return {
    overrides: new Set(OVERRIDES.filter((method) => instance[method] !== Component.prototype[method])),
    isConstructed: Object.keys(instance).length > 1 || sources.some((source) => /\bconstructor\s*\(/.test(source)),
    isBare: Reflect.ownKeys(instance).length === 1 && !sources.some((source) => MAY_INITIALIZE.test(source)),
  };
}
