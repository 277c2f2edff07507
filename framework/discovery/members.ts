// Registers what discovery has found. A built app does the same with what its build found.
import { Component } from "../api/classes.ts";
import type { ComponentClass } from "../component/base/types.ts";
import { type Origin, origins } from "../component/registry/origins.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { errors } from "../errors/files.ts";

type Exports = Record<string, unknown>;

/** The class of each lone template, so that discovering again finds the same one. */
const templateClasses = new Map<string, ComponentClass>();

/** A module that was compiled to CommonJS has its exports under `default`. */
export function exportsOf(namespace: Exports): Exports {
  const inner = namespace.default as Exports | null | undefined;
  return inner?.__esModule ? inner : namespace;
}

export function classOfTemplate(origin: Origin): ComponentClass {
  const componentClass =
    templateClasses.get(origin.file) ??
    Object.defineProperty(class extends Component {}, "name", { value: "a template" });
  templateClasses.set(origin.file, componentClass);
  origins.set(componentClass, origin);
  return componentClass;
}

/** A class that registered itself keeps the name that it chose. */
export function addMember(state: RegistryState, name: string, componentClass: ComponentClass): string {
  const known = state.definitionOf(componentClass);
  if (known.registered) return known.name;
  const holder = state.holderOf(name)?.componentClass;
  const [first, second] = [holder && origins.get(holder)?.file, origins.get(componentClass)?.file];
  if (first && second) throw errors.name_taken(name, first, second);
  state.add(name, componentClass);
  return name;
}
