import { getMimeType } from "hono/utils/mime";

export const contentTypeOf = (path: string): string => getMimeType(path) ?? "application/octet-stream";
