import { defineErrors } from "../errors/error.ts";
import { didYouMean } from "../errors/suggest.ts";

type Names = Iterable<string>;

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const errors = defineErrors({
  typescript_needed: (found: string | undefined) =>
    `Checking types needs TypeScript 7.1 or later, and the app has ${found ?? "none"}. Run "npm install --save-dev typescript@^7.1".`,
  types_unavailable: (problem: string) => `TypeScript cannot read the types of hono-components. ${problem}`,

  // Errors
  unknown_variable: (name: string, known: Names) => `Unknown variable "${name}".${didYouMean(name, known)}`,
  unknown_member: (owner: string, name: string, type: string, known: Names) =>
    `${owner ? `"${owner}"` : "An item"} has no "${name}".${didYouMean(name, known)} Its type is ${type}.`,
  uncertain_member: (owner: string, name: string, type: string) =>
    `"${owner}" does not always have "${name}". Test for it with {% if %} first. Its type is ${type}.`,
  wrong_type: (subject: string, expected: string, given: string, detail: string) =>
    `${subject} takes ${expected}, but gets ${given}.${detail}`,
  never_equal: (subject: string, literal: string, type: string, known: Names) =>
    `"${subject}" is never ${literal}.${didYouMean(literal.replace(/^"|"$/g, ""), known)} Its type is ${type}.`,
  missing_kwarg: (subject: string, names: string) => `${capitalized(subject)} needs ${names}.`,
  wrong_spread: (subject: string, names: string) => `In this value, ${names} is not of the type that ${subject} takes.`,
  wrong_call: (callee: string, problem: string) => `This call of "${callee}" is wrong. ${problem}`,
  invalid_prop_type: (prop: string, problem: string) => `The type of the prop "${prop}" is wrong. ${problem}`,

  // Warnings
  misspelt_kwarg: (subject: string, name: string, known: Names) =>
    `${capitalized(subject)} does not declare "${name}".${didYouMean(name, known)}`,
  untyped: (what: string, remedy: string) => `${what} has no type, so its uses are not checked. ${remedy}`,
  unchecked: (problem: string) => `A part of this template could not be checked. ${problem}`,
});
