import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import { causedBy } from "../../errors/error.ts";
import { errors, refusal } from "../../errors/http.ts";
import { type Entry, parseUrlEncoded } from "./fields.ts";
import { type Json, jsonBody } from "./json.ts";
import { Budget, type RequestLimits } from "./limits.ts";
import type { Reader } from "./settings.ts";

/** The standard allows a boundary of 70 characters. Searching for a long one multiplies the work. */
const MAX_DELIMITER = 200;

/** Refuses a body that is too large, whoever goes on to read it. One of unknown length is counted as it is read. */
export function limitBody(c: Context, bodySize: number, outcome?: Reader["tooLarge"]): void {
  const tooLarge = (): Error => refusal(413, errors.body_too_large(bodySize));
  const { raw } = c.req;
  const length = raw.headers.get("content-length");
  const isOver = Number(length) > bodySize;
  // For a form that shows the refusal, the handler runs, and it is the reading that fails.
  if (isOver && outcome !== "form") throw tooLarge();
  if ((length !== null && !isOver && !raw.headers.has("transfer-encoding")) || raw.bodyUsed || !raw.body) return;
  let size = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.byteLength;
      if (size <= bodySize && !isOver) return stream.enqueue(chunk);
      // The rest stays unread, so no request can follow it. Unlike c.header(), this reaches any answer of onError.
      c.res.headers.set("Connection", "close");
      stream.error(tooLarge());
    },
  });
  // Cancelling would close the connection before the 413 is sent.
  const init = { body: raw.body.pipeThrough(counter, { preventCancel: true }), duplex: "half" as const };
  c.req.raw = new Request(raw, init);
}

/** Reads through Hono's cache of the body, which middleware may have filled and the handler may go on to use. */
export async function readBody(c: Context, limits: RequestLimits): Promise<Entry[] | Json> {
  const contentType = c.req.header("content-type") ?? "";
  const type = (contentType.split(";")[0] as string).trim().toLowerCase();
  const cached = Object.keys(c.req.bodyCache);
  if (cached.length === 0 && c.req.raw.bodyUsed) throw errors.body_already_read();
  // Hono 4 would rebuild the bytes from the parsed form, with another boundary.
  if (cached[0] === "formData") return entriesOf(await orMalformed(c.req.formData(), type), limits);

  const bytes = Buffer.from(await orMalformed(c.req.arrayBuffer(), type));
  if (bytes.length > limits.bodySize) throw refusal(413, errors.body_too_large(limits.bodySize));
  if (bytes.length === 0 && (!type.endsWith("json") || c.req.method === "DELETE")) return [];
  if (type === "application/x-www-form-urlencoded") {
    offerFormData(c, bytes, contentType);
    return parseUrlEncoded(bytes.toString(), limits, 413);
  }
  if (/^application\/(?:.+\+)?json$/.test(type)) return jsonBody(new TextDecoder().decode(bytes), new Budget(limits));
  if (type !== "multipart/form-data") throw refusal(415, errors.unsupported_body(type));
  countParts(bytes, contentType, limits);
  offerFormData(c, bytes, contentType);
  return entriesOf(await orMalformed(formDataOf(bytes, contentType), type), limits);
}

function formDataOf(bytes: Buffer, contentType: string): Promise<FormData> {
  return new Response(bytes, { headers: { "content-type": contentType } }).formData();
}

/** Before 4.13, Hono cannot make a form of the bytes in its cache, so the handler's own `parseBody()` would fail. */
function offerFormData({ req: { bodyCache } }: Context, bytes: Buffer, contentType: string): void {
  if (Object.hasOwn(bodyCache, "formData")) return;
  let form: unknown;
  Object.defineProperty(bodyCache, "formData", {
    configurable: true,
    get: () => (form ??= formDataOf(bytes, contentType)),
    set(value) {
      form = value;
    },
  });
}

async function orMalformed<Body>(reading: Promise<Body>, type: string): Promise<Body> {
  try {
    return await reading;
  } catch (error) {
    throw error instanceof HTTPException ? error : refusal(400, causedBy(errors.malformed_input("body", type), error));
  }
}

/** Counts on the bytes, so that an oversized form is never built. */
function countParts(bytes: Buffer, contentType: string, { fields }: RequestLimits): void {
  const delimiter = `\r\n--${/;\s*boundary="?([^";]*)/i.exec(contentType)?.[1]?.trim() ?? ""}`;
  if (delimiter.length > MAX_DELIMITER) throw refusal(400, errors.malformed_input("body", "multipart/form-data"));
  let parts = 0;
  for (let at = bytes.indexOf(delimiter); at >= 0; at = bytes.indexOf(delimiter, at + delimiter.length)) {
    if (++parts > fields) throw refusal(413, errors.too_many_fields(fields));
  }
}

function entriesOf(form: FormData, { fields }: RequestLimits): Entry[] {
  const entries = [...form].filter(([name]) => name !== "");
  if (entries.length > fields) throw refusal(413, errors.too_many_fields(fields));
  return entries;
}
