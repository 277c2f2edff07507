import type { Context } from "hono";
import type { ResponseOptions } from "../../component/base/types.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import { currentRequest } from "../../component/registry/request.ts";
import type { RegistryState } from "../../component/registry/state.ts";
import { kindOf } from "../../errors/error.ts";
import { errors } from "../../errors/http.ts";
import type { RequestLimits } from "./limits.ts";
import { isZod } from "./shape.ts";

export interface InputSettings {
  readonly limits: RequestLimits;
  readonly timeZone: string;
}

/** What a body over `limits.bodySize` leads to: a 413 that is thrown, or a message among the form's errors. */
export type TooLarge = "throw" | "form";

/** How a View or a handler reads requests. */
export interface Reader {
  readonly state: RegistryState;
  readonly limits: RequestLimits;
  readonly tooLarge: TooLarge | undefined;
  readonly definition?: ComponentDefinition;
  /** The options of `asView`. */
  readonly defaults?: Partial<ResponseOptions> | undefined;
}

export interface ViewSetting extends Reader {
  readonly definition: ComponentDefinition;
}

/** The registry's limits, and the time zone of the request or the render. */
export function inputSettingsOf(state: RegistryState, c: Context | undefined = currentRequest()): InputSettings {
  const { limits, timeZone, timeZoneOf } = state.settings;
  return { limits, timeZone: timeZoneOf ? state.locales.of(c).timeZone : timeZone };
}

export function requireZod(method: string, schema: unknown): void {
  if (isZod(schema)) return;
  const vendor: string | undefined = Object(schema)["~standard"]?.vendor;
  throw errors.zod_needed(method, vendor ? `one of ${vendor === "zod" ? "zod 3" : vendor}` : kindOf(schema));
}
