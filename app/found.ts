import { HTTPException } from "hono/http-exception";

/** The record, or a 404. It may be called while rendering too: the exception reaches `app.onError`. */
export function found<T>(record: T | undefined, kind: string): T {
  if (record === undefined) throw new HTTPException(404, { message: `This ${kind} does not exist, or was deleted.` });
  return record;
}
