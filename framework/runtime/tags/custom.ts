// Tags written as a function of their evaluated arguments: the users' tags, and the simpler built-in ones.

import type { Context } from "hono";
import type { Site } from "../../errors/source.ts";
import { SafeString } from "../../html/safe.ts";
import { type Body, captureBody } from "../render/bodies.ts";
import { capture } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import type { TemplateLibrary } from "../render/library.ts";
import type { Output } from "../render/output.ts";
import type { Place } from "../render/place.ts";
import type { Scope } from "../render/scope.ts";
import { contextOf } from "../render/variables.ts";
import type { Arguments } from "../values/arguments.ts";
import { andThen } from "../values/lift.ts";
import { guarded } from "../values/rejections.ts";

/**
 * A tag of your own. What `render` returns is printed, escaped unless it is safe, or kept by a closing `as name`.
 *
 * @example
 * registry.tag("note", {
 *   endTag: "endnote",
 *   flags: ["urgent"],
 *   render: ({ body, flags }) => html`<aside class="${flags.urgent ? "urgent" : "note"}">${body}</aside>`,
 * });
 */
export interface TagDefinition<Flag extends string = string> {
  /** The name of the closing tag, if the tag has a body. */
  readonly endTag?: string;
  /** Bare words that the tag takes. */
  readonly flags?: readonly Flag[];
  /** Leaves rendering the body to `renderBody`, for a tag that may skip it, repeat it or give it variables. */
  readonly lazy?: boolean;
  /** The positions of the arguments where a bare word is text rather than a variable. */
  readonly words?: readonly number[];
  /** @internal A component whose own tag has the same name takes this one's place. */
  readonly yields?: boolean;
  /** @internal It reads only its arguments, its library and the render. */
  readonly needsNoScope?: boolean;
  render(call: TagCall<Flag>): unknown;
}

/** Where a tag is running. */
interface Position {
  readonly library: TemplateLibrary;
  readonly site: Site;
  readonly frame: Frame;
  readonly scope: Scope;
  readonly output: Output;
  readonly place: Place;
  readonly body: Body | null;
  readonly bodyEnd: number | undefined;
  /** Whether the tag ends with `as name`. */
  readonly isKept: boolean;
}

/** One use of a tag. */
export class TagCall<Flag extends string = string> {
  readonly args: unknown[];
  readonly kwargs: Record<string, unknown>;
  readonly flags: Readonly<Record<Flag, boolean>>;
  /** The rendered body. Empty for a tag that is lazy, or has none. */
  readonly body: SafeString;
  /** @internal */
  readonly position: Position;

  /** @internal */
  constructor(position: Position, { args, kwargs }: Arguments, flags: Record<Flag, boolean>, body: SafeString) {
    this.position = position;
    this.args = args;
    this.kwargs = kwargs;
    this.flags = flags;
    this.body = body;
  }

  /** The variables at the tag. */
  get context(): Readonly<Record<string, unknown>> {
    const { library, frame, scope, place } = this.position;
    return contextOf(library, frame, scope, place);
  }

  get request(): Context | undefined {
    this.position.place.watcher?.({ kind: "request", name: "request" });
    return this.position.frame.render.request;
  }

  get language(): string {
    return this.position.frame.locale.language;
  }

  get timeZone(): string {
    return this.position.frame.timeZone;
  }

  /** Renders the body, with these variables added. */
  readonly renderBody = async (variables: Record<string, unknown> = {}): Promise<SafeString> => {
    const { body, frame, scope, output, place } = this.position;
    return output.capture.retain(
      await capture(output, (inner) => body?.(frame, scope.withData(guarded(variables)), inner, null), place),
    );
  };
}

const NO_BODY = new SafeString("");

export function callTag(
  definition: TagDefinition,
  position: Position,
  args: Arguments,
  flags: Record<string, boolean>,
): unknown {
  const { body, frame, scope, output } = position;
  if (!body || definition.lazy) return guarded(definition.render(new TagCall(position, args, flags, NO_BODY)));
  return andThen(captureBody(body, frame, scope, output), (html) =>
    guarded(definition.render(new TagCall(position, args, flags, output.capture.retain(html)))),
  );
}
