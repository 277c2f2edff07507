import { errors } from "../../errors/component.ts";
import { errors as templateErrors } from "../../errors/template.ts";
import { isName } from "../render/names.ts";
import { type Place, type Provider, placeWith } from "../render/place.ts";
import type { Dict } from "../values/values.ts";
import { takeName } from "./arguments.ts";

/** The name in a `{% provide %}`, with the type of what it provides. */
export type InjectionKey<T> = string & { readonly provides?: T };

/**
 * Gives a provider's name a type, so that `inject` knows what it returns.
 *
 * @example
 * const Theme = injectionKey<{ color: string }>("theme");
 * this.inject(Theme).color;
 */
export function injectionKey<T>(name: string): InjectionKey<T> {
  return name;
}

/** The same place, with these values provided. */
export function providing(place: Place, values: Readonly<Record<string, unknown>> | undefined): Place {
  let { provided } = place;
  for (const key in values) provided = { outer: provided, key, value: values[key] };
  return provided === place.provided ? place : placeWith(place, { provided });
}

/** `fallback` holds the default, if one was given. */
export function inject(
  place: Pick<Place, "provided" | "watcher" | "name">,
  key: string,
  fallback: readonly unknown[],
): unknown {
  let provider = place.provided;
  while (provider && provider.key !== key) provider = provider.outer;
  place.watcher?.({ kind: "provided", name: key, subject: provider });
  if (provider) return provider.value;
  if (fallback.length > 0) return fallback[0];
  throw errors.not_provided(String(key), place.name, keysOf(place.provided));
}

function* keysOf(innermost: Provider | null): Iterable<string> {
  for (let provider = innermost; provider; provider = provider.outer) yield provider.key;
}

export const PROVIDE_USAGE = '{% provide "name" key=value %}...{% endprovide %}';

/** The place inside a `{% provide %}`. */
export function providedAt(place: Place, written: unknown, args: unknown[], kwargs: Dict): Place {
  const key = takeName("provide", written, { args, kwargs });
  if (!isName(key))
    throw templateErrors.tag_usage(
      "provide",
      `needs a name of letters, digits and underscores, not "${key}"`,
      PROVIDE_USAGE,
    );
  return providing(place, { [key]: Object.freeze(kwargs) });
}
