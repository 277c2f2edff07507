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
