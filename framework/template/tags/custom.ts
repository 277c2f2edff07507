// Tags written as a function of their evaluated arguments: the users' tags, and the simpler built-in ones.
import type { Context } from "hono";
import { SafeString } from "../../html/safe.ts";
import { generateShape, Uses } from "../compile/expressions.ts";
import { property, quote } from "../compile/quote.ts";
import type { Engine } from "../engine.ts";
import type { TagArguments } from "../parse/tag-reader.ts";
import type { TagSyntax } from "../parse/tree.ts";
import { type Arguments, collect } from "../runtime/arguments.ts";
import { type Body, captureBody } from "../runtime/bodies.ts";
import { capture } from "../runtime/capture.ts";
import type { Frame } from "../runtime/frame.ts";
import { andThen } from "../runtime/lift.ts";
import type { Output } from "../runtime/output.ts";
import type { Place } from "../runtime/place.ts";
import type { Scope } from "../runtime/scope.ts";
import { contextOf } from "../runtime/variables.ts";
import type { Site } from "../source.ts";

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
  render(call: TagCall<Flag>): unknown;
}

export interface CustomSyntax extends TagSyntax<TagArguments> {
  readonly definition: TagDefinition;
}

/** Where a tag is running. */
interface Position {
  readonly engine: Engine;
  readonly site: Site;
  readonly frame: Frame;
  readonly scope: Scope;
  readonly output: Output;
  readonly place: Place;
  readonly body: Body | null;
  readonly bodyEnd: number | undefined;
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
    const { engine, frame, scope, place } = this.position;
    return contextOf(engine, frame, scope, place);
  }

  get request(): Context | undefined {
    this.position.place.watcher?.({ kind: "request", name: "request" });
    return this.position.frame.render.request;
  }

  get timeZone(): string {
    return this.position.frame.timeZone;
  }

  /** Renders the body, with these variables added. */
  readonly renderBody = async (variables: Record<string, unknown> = {}): Promise<SafeString> => {
    const { body, frame, scope, output, place } = this.position;
    return output.capture.retain(
      await capture(output, (inner) => body?.(frame, scope.withData(variables), inner), place),
    );
  };
}

const NO_BODY = new SafeString("");

export function defineTag(name: string, definition: TagDefinition): CustomSyntax {
  const { endTag, flags = [], words = [] } = definition;
  return {
    name,
    definition,
    usage: `{% ${[name, "...", ...flags].join(" ")} %}${endTag === undefined ? "" : `...{% ${endTag} %}`}`,
    parse(tag) {
      const written = tag.arguments(flags, words);
      if (endTag !== undefined && !written.isSelfClosing) tag.body(endTag);
      return written;
    },
    generate(node, code) {
      const { args, target } = node.data;
      const syntax = code.module.constant(`engine.tag(${quote(name)})`);
      const given = `{ ${flags.map((flag) => `${property(flag)}: ${node.data.flags.includes(flag)}`)} }`;
      const body = node.bodies[0] ? code.body(node.bodies[0]) : "null";
      code.waiting(node, (wait) => {
        const values = wait(args.map(({ value }) => code.value(value, Uses.tagArgument)));
        const position = `{ engine, site: ${code.site(node)}, frame: f, scope: s, output: o, place: o.place, body: ${body}, bodyEnd: ${node.bodyEnd} }`;
        const result = code.call(
          callTag,
          syntax,
          position,
          code.call(collect, generateShape(code, args), `[${values}]`),
          given,
        );
        code.result(target === undefined ? result : wait([result]).join(), node, target);
      });
    },
  };
}

function callTag(
  { definition }: CustomSyntax,
  position: Position,
  args: Arguments,
  flags: Record<string, boolean>,
): unknown {
  const { body, frame, scope, output } = position;
  const content = body && !definition.lazy ? captureBody(body, frame, scope, output) : NO_BODY;
  return andThen(content, (html) => definition.render(new TagCall(position, args, flags, output.capture.retain(html))));
}
