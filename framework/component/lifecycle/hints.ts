// Guesses about a class, from its source and its schema. They choose which code the linker writes, and never a result.
import type { z } from "zod";
import type { Hints } from "../../compiler/link/links.ts";
import { BaseComponent } from "../base/component.ts";
import type { ComponentClass } from "../base/types.ts";
import { mentions } from "./traits.ts";

const PASSES_KWARGS = /(?:\.\.\.|return)\s*this\.kwargs\b(?!\s*[.[?])/;
const WRAPPERS = ["optional", "nullable", "default", "readonly"];
const AS_GIVEN = ["string", "number", "boolean", "enum", "literal"];

interface Outline {
  readonly type: string;
  readonly shape?: Record<string, z.ZodType | undefined>;
  readonly innerType?: z.ZodType;
  readonly coerce?: boolean;
  readonly checks?: readonly { readonly _zod: { readonly def: { readonly check: string } } }[];
}

const outlineOf = (schema: z.ZodType | undefined): Outline | undefined => schema?._zod?.def as Outline | undefined;

function leavesAsGiven(schema: z.ZodType | undefined): boolean {
  const { type = "", innerType, coerce, checks = [] } = outlineOf(schema) ?? {};
  if (coerce || checks.some((check) => check._zod.def.check === "overwrite")) return false;
  return WRAPPERS.includes(type) ? leavesAsGiven(innerType) : AS_GIVEN.includes(type);
}

export function hintsOf(componentClass: ComponentClass, hasHooks: boolean): Hints {
  const { Kwargs, Defaults } = componentClass;
  const { getTemplateData, getJsData, shouldRender } = componentClass.prototype as BaseComponent;
  const source = getTemplateData === BaseComponent.prototype.getTemplateData ? undefined : String(getTemplateData);
  const words = new Set(source?.match(/[\w$]+/g));
  return {
    holdsSlots: hasHooks && mentions(componentClass, /\bslots\b/),
    waits: [getTemplateData, getJsData, shouldRender].some((hook) => hook?.constructor.name === "AsyncFunction"),
    shows: (name, value) =>
      (source === undefined || (PASSES_KWARGS.test(source) && !words.has(name))) &&
      (!Kwargs || leavesAsGiven(outlineOf(Kwargs)?.shape?.[name])) &&
      !(Defaults && value === null),
  };
}
