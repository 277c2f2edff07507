import type { ResponseOptions } from "../../component/base/types.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import { kindOf } from "../../errors/error.ts";
import { errors } from "../../errors/http.ts";
import type { RequestLimits } from "./limits.ts";
import { isZod } from "./shape.ts";

export interface InputSettings {
  readonly limits: RequestLimits;
  readonly timeZone: string;
}

/** What a View renders, and how it reads requests. */
export interface ViewSetting {
  readonly definition: ComponentDefinition;
  readonly input: InputSettings;
  /** The options of `asView`. */
  readonly defaults: Partial<ResponseOptions> | undefined;
}

export function requireZod(method: string, schema: unknown): void {
  if (isZod(schema)) return;
  const vendor: string | undefined = Object(schema)["~standard"]?.vendor;
  throw errors.zod_needed(method, vendor ? `one of ${vendor === "zod" ? "zod 3" : vendor}` : kindOf(schema));
}
