import type { Context, Env, MiddlewareHandler } from "hono";
import type { $ZodIssue, $ZodType, output, ParseContext } from "zod/v4/core";
import type { ComponentClass, OptionsParameter, ResponseOptions } from "../component/base/types.ts";
import { type FormResult, parseForm } from "./input/form.ts";
import type { RequestLimits } from "./input/limits.ts";
import { parseQuery } from "./input/query.ts";
import { requireZod, type ViewSetting } from "./input/settings.ts";
import { respondFromView } from "./response.ts";

/**
 * A component's HTTP handlers, one method for each HTTP method. Every request gets a new instance.
 *
 * @example
 * static View = class extends ComponentView<typeof Counter> {
 *   get() {
 *     return this.render({ kwargs: this.query(Counter.Kwargs) });
 *   }
 * };
 */
export class ComponentView<C extends ComponentClass = ComponentClass, E extends Env = Env> {
  // A View is an unnamed class inside C. A user's declaration files spell these members out, so none is #private or
  // has a type that we do not export.

  /** Where the View answers, under `/components/ext/view/`, such as `"contacts/:id"`. */
  declare static path?: string;
  /** An address of its own, such as `"/contacts/:id"`, in place of one under `/components/ext/view/`. */
  declare static route?: string;
  /** `false` takes the View's URL away. `asView()` can still mount it. */
  declare static public?: boolean;
  /** Hono middleware that runs around every handler of this View. */
  declare static middleware?: MiddlewareHandler | readonly MiddlewareHandler[];
  /** Replaces some of the registry's limits on requests, for this View. */
  declare static limits?: Partial<RequestLimits>;
  /** With `"form"`, a body over the limit reaches the handler, where `this.form()` gives a message for it. */
  declare static tooLarge?: string;

  /** @internal */
  declare $c: Context;
  /** @internal */
  declare $setting: ViewSetting;

  get?(c: Context): Response | Promise<Response>;
  post?(c: Context): Response | Promise<Response>;
  put?(c: Context): Response | Promise<Response>;
  patch?(c: Context): Response | Promise<Response>;
  delete?(c: Context): Response | Promise<Response>;
  head?(c: Context): Response | Promise<Response>;
  options?(c: Context): Response | Promise<Response>;

  /** @internal Not the constructor's job, so that a subclass need not pass anything on. */
  static attach(view: ComponentView, c: Context, setting: ViewSetting): void {
    view.$c = c;
    view.$setting = setting;
  }

  /** The `Context` that the handler was given, for the View's other methods. */
  get request(): Context<E> {
    return this.$c;
  }

  /** Answers with the View's component. */
  render(...[options]: OptionsParameter<ResponseOptions<C>>): Response | Promise<Response> {
    const { definition, defaults } = this.$setting;
    return respondFromView(this.$c, definition, defaults, options as ResponseOptions | undefined);
  }

  /** The query string, and the path parameters that `schema` names, as its data. Anything else is a 400. */
  query<S extends $ZodType>(schema: S, options?: ParseContext<$ZodIssue>): output<S> {
    requireZod("this.query()", schema);
    return parseQuery(this.$c, schema, this.$setting, options);
  }

  /** A submitted form or JSON body, as the schema's data or as messages by field. */
  async form<S extends $ZodType>(schema: S, options?: ParseContext<$ZodIssue>): Promise<FormResult<S>> {
    requireZod("this.form()", schema);
    return parseForm(this.$c, schema, this.$setting, options);
  }
}
