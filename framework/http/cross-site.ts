import type { Context } from "hono";
import { errors, refusal } from "../errors/http.ts";

/**
 * Refuses a write that a browser sent from another site. Only browsers carry a visitor's cookies unasked, and they
 * always say where a write comes from, so a request with neither header passes.
 */
export function refuseCrossSite(c: Context, trustedOrigins: readonly string[]): void {
  const site = c.req.header("sec-fetch-site");
  if (site === "same-origin" || site === "none") return;
  const origin = c.req.header("origin");
  if (site === undefined && (origin === undefined || isOwnOrigin(c, origin))) return;
  if (origin !== undefined && trustedOrigins.some((trusted) => covers(trusted, origin))) return;
  throw refusal(403, errors.cross_site_request());
}

export function isWrite(method: string): boolean {
  return method !== "GET" && method !== "HEAD" && method !== "OPTIONS";
}

/** Behind a proxy our URL stays `http:` and may name an inner host. Another site's page cannot set these headers. */
function isOwnOrigin(c: Context, origin: string): boolean {
  const url = new URL(c.req.url);
  const forwarded = (name: string): string | undefined => c.req.header(name)?.split(",")[0]?.trim();
  const secure = url.protocol === "https:" || forwarded("x-forwarded-proto") === "https";
  return [url.host, c.req.header("host"), forwarded("x-forwarded-host")].some(
    (host) => host && (origin === `https://${host.replace(/:443$/, "")}` || (!secure && origin === `http://${host}`)),
  );
}

/** `https://*.example.com` covers every subdomain. */
function covers(trusted: string, origin: string): boolean {
  const [scheme, domain] = trusted.split("*");
  return domain === undefined ? origin === trusted : origin.startsWith(scheme as string) && origin.endsWith(domain);
}
