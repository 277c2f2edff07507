import english from "zod/v4/locales/en.js";

/** zod/mini says only "Invalid input" until it has a language. Its `config` would load all of zod, so this goes round it. */
export function giveZodMessages(): void {
  const { __zod_globalConfig: config } = globalThis as { __zod_globalConfig?: { localeError?: unknown } };
  if (config) config.localeError ??= english().localeError;
}
