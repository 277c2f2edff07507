import { defineErrors } from "../errors/error.ts";
import { didYouMean } from "../errors/suggest.ts";

export const errors = defineErrors({
  invalid_cache: (what: string, problem: string) => `Cannot cache ${what}: ${problem}`,
  unknown_cache: (name: string, known: Iterable<string>) =>
    `There is no cache "${name}" in the registry's caches.${didYouMean(name, known)}`,
  cache_needs_key: (what: string, reason: string, remedy: string) =>
    `Cannot cache ${what}: ${reason}, so one visitor's output could reach another. ${remedy}`,
  unkeyable_value: (what: string, path: string, found: string, remedy: string) =>
    `Cannot cache ${what}: ${path} is ${found}, which cannot be part of a cache key. ${remedy}`,
});
