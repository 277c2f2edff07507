import { HTTPException } from "hono/http-exception";
import { gettext } from "hono-components";

const MISSING = {
  contact: () => gettext("This contact does not exist, or was deleted."),
  import: () => gettext("This import does not exist, or was deleted."),
};

/** The record, or a 404. It may be called while rendering too: the exception reaches `app.onError`. */
export function found<T>(record: T | undefined, kind: keyof typeof MISSING): T {
  if (record === undefined) throw new HTTPException(404, { message: MISSING[kind]() });
  return record;
}
