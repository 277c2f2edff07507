import { ComponentError, messageOf } from "./error.ts";
import type { InlinedLink } from "./source.ts";
import { codeFrame, positionOf, type Site } from "./source.ts";

/** One component or include on the way to an error, and where it was called, if a template called it. */
export interface ChainLink {
  readonly kind: "component" | "include";
  readonly name: string;
  readonly template?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A link of the chain while a render runs. The top of the render has no parent, and is no link itself. */
export interface OpenLink {
  readonly parent: OpenLink | null;
  readonly depth: number;
  readonly kind: "component" | "include";
  readonly name: string;
  /** The tag that led here. */
  readonly site: Site | undefined;
}

/** A longer chain keeps this many links at each end. */
const CHAIN_ENDS = 10;

/**
 * A failure to compile or render, with its place. `cause` is the original error.
 *
 * @example
 * app.onError((error, c) => {
 *   if (error instanceof TemplateError) console.error(error.code, error.template, error.line);
 *   return c.text("Sorry", 500);
 * });
 */
export class TemplateError extends ComponentError {
  /** What went wrong, without the place. */
  readonly reason: string;
  /** The template's name. It and the position are undefined when no template led to the failing component. */
  readonly template: string | undefined;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** The lines around the failure, with the place underlined. */
  readonly frame: string | undefined;
  /** The components and includes that were rendering, outermost first. */
  readonly chain: readonly ChainLink[];
  readonly #site: Site | undefined;

  /** @internal */
  constructor(cause: unknown, site: Site | undefined, place: OpenLink | undefined) {
    const reason = messageOf(cause);
    const position = site && positionOf(site.source.text, site.start);
    const frame = site && codeFrame(site.source.text, site);
    const { links, skipped } = chainOf(place);
    const where = site ? `\n  at ${site.source.name}:${position?.line}:${position?.column}\n\n${frame}` : "";
    const code = cause instanceof ComponentError ? cause.code : "render_failed";
    super(code, `${reason}${where}${describeChain(links, skipped)}`, { cause });
    this.name = "TemplateError";
    this.reason = reason;
    this.template = site?.source.name;
    this.file = site?.source.file;
    this.line = position?.line;
    this.column = position?.column;
    this.frame = frame;
    this.chain = links;
    this.#site = site;
  }

  /** @internal */
  static siteOf(error: TemplateError): Site | undefined {
    return error.#site;
  }
}

/** Whether it is Hono's HTTPException, which stands for a response. */
export function isResponseError(thrown: unknown): boolean {
  return thrown instanceof Error && "getResponse" in thrown;
}

/** Gives whatever was thrown its place, unless it has one or is a response. */
export function locate(thrown: unknown, site: Site | undefined, outer?: OpenLink): unknown {
  if (isResponseError(thrown)) return thrown;
  const place = outer && entered(outer, site?.inside);
  if (!(thrown instanceof TemplateError)) return new TemplateError(thrown, site, place);
  // A compile error knows its site, but only the render knows what led there.
  const lacksChain = thrown.chain.length === 0 && place !== undefined && place.depth > 0;
  return lacksChain ? new TemplateError(thrown.cause, TemplateError.siteOf(thrown) ?? site, place) : thrown;
}

function entered(outer: OpenLink, link: InlinedLink | undefined): OpenLink {
  if (!link) return outer;
  const parent = entered(outer, link.outer);
  return { parent, depth: parent.depth + 1, kind: "component", name: link.name, site: link.site };
}

function chainOf(innermost: OpenLink | undefined): { links: ChainLink[]; skipped: number } {
  const places: OpenLink[] = [];
  for (let place = innermost ?? null; place?.parent; place = place.parent) places.push(place);
  const skipped = places.reverse().splice(CHAIN_ENDS, places.length - 2 * CHAIN_ENDS).length;
  const links = places.map(({ kind, name, site }) => ({
    kind,
    name,
    ...(site && { template: site.source.name, ...positionOf(site.source.text, site.start) }),
  }));
  return { links, skipped };
}

function describeChain(links: readonly ChainLink[], skipped: number): string {
  if (links.length === 0) return "";
  const lines = links.map(({ kind, name, template, line, column }) => {
    return `  ${kind} "${name}"${template === undefined ? "" : ` at ${template}:${line}:${column}`}`;
  });
  if (skipped > 0) lines.splice(CHAIN_ENDS, 0, `  ... ${skipped} more`);
  return `\n\nWhile rendering ${links.map((link) => link.name).join(" > ")}:\n${lines.join("\n")}`;
}
