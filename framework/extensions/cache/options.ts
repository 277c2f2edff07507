import { z } from "zod";
import { type CacheOptions, cacheStore } from "../../component/base/builtin-options.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { errors } from "../errors.ts";

const SECONDS = "expected a number of seconds, or null for ever";

const schema = z.strictObject({
  enabled: z.boolean().optional(),
  ttl: z
    .custom<number | null>((ttl) => ttl === null || ttl === -1 || (typeof ttl === "number" && ttl >= 0), SECONDS)
    .optional()
    // django-components writes "for ever" as -1.
    .transform((ttl) => (ttl === -1 ? null : ttl) ?? Number.POSITIVE_INFINITY),
  store: z.union([z.string(), cacheStore], "expected a name in caches, or a store such as a Keyv").default("default"),
  timeout: z.int32().positive().default(500),
  key: z.custom<CacheOptions["key"]>((key) => typeof key === "function", "expected a function").nullish(),
});

export type Options = z.output<typeof schema>;

/** `what` is the thing being cached, for errors. */
export function parseOptions(what: string, given: unknown): Options {
  const { data, error } = schema.safeParse(given);
  if (data) return data;
  const problems = error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => `there is no option "${key}".${didYouMean(key, Object.keys(schema.shape))}`)
      : `${issue.path.join(".")}: ${issue.message}.`,
  );
  throw errors.invalid_cache(what, problems.join(" "));
}
