// The members that classes and settings turned out to have, though the app's code may not spell them, as where they are data.
import { lineageOf } from "../../component/base/component.ts";
import type { ComponentClass } from "../../component/base/types.ts";
import type { RegistryState } from "../../component/registry/state.ts";
import { DEFAULT_LANGUAGE } from "../../runtime/locale/locale.ts";

export function membersOf(states: readonly RegistryState[], classes: readonly ComponentClass[]): string[] {
  const owners = classes.flatMap((componentClass) => [...lineageOf(componentClass)]);
  const views = owners.flatMap((owner) => ("route" in Object(Reflect.get(owner, "View")) ? ["route"] : []));
  const settings = states.flatMap(({ settings: { language, timeZone, timeZoneOf, extensionDefaults, urls } }) => [
    ...(language === DEFAULT_LANGUAGE ? [] : ["language"]),
    ...(timeZone === "UTC" && !timeZoneOf ? [] : ["timeZone"]),
    ...Object.entries({ extensionDefaults, urls }).flatMap(([name, table]) =>
      Object.keys(table).length > 0 ? name : [],
    ),
  ]);
  return [
    ...new Set(owners.flatMap((owner) => [owner, owner.prototype].flatMap(Object.getOwnPropertyNames))),
    ...views,
    ...settings,
  ];
}
