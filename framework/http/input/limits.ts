import { errors, refusal } from "../../errors/http.ts";

/** How much a request may hold. Past a limit it is answered with 413 or 400. */
export interface RequestLimits {
  /** Bytes in a body, files included. */
  bodySize: number;
  /** Fields in a query or a form, or values in a JSON body. */
  fields: number;
  /** Levels in a name such as `a.b[0]`, or in JSON. */
  fieldDepth: number;
  /** The highest index in a name such as `rows[7]`. */
  arrayIndex: number;
}

/** Far above what forms need, and far below the product of the limits on count and depth. */
const PARTS_PER_FIELD = 8;

/** A name is repeated in the error of each field under it, and engines stop hashing very long ones. */
const MAX_NAME_LENGTH = 2000;

export function checkNameLength(name: string): void {
  if (name.length > MAX_NAME_LENGTH) throw refusal(400, errors.name_too_long(name, MAX_NAME_LENGTH));
}

/** The limits during one request. It also counts all that is built, since each field may be nested or hold JSON. */
export class Budget {
  readonly limits: RequestLimits;
  #parts = 0;

  constructor(limits: RequestLimits) {
    this.limits = limits;
  }

  spend(parts: number): void {
    this.#parts += parts;
    const { fields } = this.limits;
    if (this.#parts > fields * PARTS_PER_FIELD) throw refusal(413, errors.too_many_fields(fields));
  }
}
