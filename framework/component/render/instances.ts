// What making an instance of a class involves, as far as its first instance and its source can tell.
import type { Component } from "../component.ts";
import { lineageOf } from "../registry/sources.ts";
import type { ComponentClass } from "../types.ts";

/** A constructor of its own, a private member, or no class syntax to judge by. */
const MAY_INITIALIZE = /^(?!class\b)|\bconstructor\b|\.\s*#|#[^\s#]+\s*(?:=|in\b)/;

function someSource(instance: Component, pattern: RegExp): boolean {
  return [...lineageOf(instance.constructor as ComponentClass)].some((each) => pattern.test(String(each)));
}

/** Whether making an instance runs code of the class's own. If not, none is made until something asks for it. */
export function isConstructed(instance: Component): boolean {
  return Object.keys(instance).length > 1 || someSource(instance, /\bconstructor\s*\(/);
}

/** Whether the constructors certainly do nothing but note the node. */
export function isBare(instance: Component): boolean {
  return Reflect.ownKeys(instance).length === 1 && !someSource(instance, MAY_INITIALIZE);
}
