import { defineErrors, kindOf } from "../errors/error.ts";

export const errors = defineErrors({
  invalid_attribute_name: (name: string) =>
    `Cannot print an attribute named ${JSON.stringify(name)}: a name must not be empty, ` +
    "nor hold whitespace, control characters or any of / > < =.",
  invalid_attributes: (value: unknown) => `Attributes must be an object or a Map, not ${kindOf(value)}.`,
  pending_attribute: (name: string) => `The value of the attribute "${name}" is a promise. Await it first.`,
});
