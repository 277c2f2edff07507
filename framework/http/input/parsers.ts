import type { $ZodIssue, output } from "zod/v4/core";
import type { ParseOptions } from "./messages.ts";
import type { Schema } from "./shape.ts";

type Parsed<S> = { success: true; data: output<S> } | { success: false; error: { issues: readonly $ZodIssue[] } };

interface Parsers<S> {
  safeParse(input: unknown, options: ParseOptions): Parsed<S>;
  safeParseAsync(input: unknown, options: ParseOptions): Promise<Parsed<S>>;
}

/** A schema's own ways to parse, so that zod need not be loaded here. One made from zod's core has only the standard one. */
export function parsersOf<S extends Schema>(schema: S): Parsers<S> {
  if ("safeParse" in schema) return schema as unknown as Parsers<S>;
  const { validate } = schema["~standard"];
  const parsed = (result: Awaited<ReturnType<typeof validate>>) =>
    (result.issues ? { success: false, error: result } : { success: true, data: result.value }) as Parsed<S>;
  return {
    safeParse(input) {
      const result = validate(input);
      if (result instanceof Promise) throw new TypeError("A schema with an async check cannot be parsed at once.");
      return parsed(result);
    },
    safeParseAsync: async (input) => parsed(await validate(input)),
  };
}
