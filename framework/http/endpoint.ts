import type { Context } from "hono";
import type { ResponseOptions } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { bindRegistry, currentRequest, withRequest } from "../component/registry/request.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { errors } from "../errors/http.ts";
import { isThenable } from "../runtime/values/lift.ts";
import { runChain, type Step } from "./chain.ts";
import { isWrite, refuseCrossSite } from "./cross-site.ts";
import { limitBody } from "./input/body.ts";
import type { RequestLimits } from "./input/limits.ts";
import type { TooLarge, ViewSetting } from "./input/settings.ts";
import type { Answer } from "./response.ts";
import { ComponentView } from "./view.ts";
import { type HandlerName, handlersOf, type ViewClass } from "./view-class.ts";

/** A View as one registry serves it, with all that need not be worked out for each request. */
export class Endpoint implements ViewSetting {
  readonly definition: ComponentDefinition;
  readonly state: RegistryState;
  readonly limits: RequestLimits;
  readonly tooLarge: TooLarge | undefined;
  readonly defaults: Partial<ResponseOptions> | undefined;
  readonly #View: ViewClass;
  readonly #handlers: ReadonlyMap<string, HandlerName | undefined>;
  readonly #middleware: readonly Step[];

  constructor(definition: ComponentDefinition, View: ViewClass, defaults?: Partial<ResponseOptions>) {
    this.definition = definition;
    this.state = definition.state;
    this.limits = { ...this.state.settings.limits, ...View.limits };
    this.tooLarge = View.tooLarge === "form" ? "form" : "throw";
    this.defaults = defaults;
    this.#View = View;
    this.#handlers = handlersOf(View);
    this.#middleware = [View.middleware ?? []].flat();
  }

  hasHandler(method: string): boolean {
    return this.#handlers.get(method) !== undefined;
  }

  serve(c: Context): Answer {
    if (currentRequest() !== c) return withRequest(c, () => this.serve(c));
    const { registry, settings } = this.definition.state;
    bindRegistry(c, registry);
    if (isWrite(c.req.method)) {
      refuseCrossSite(c, settings.trustedOrigins);
      limitBody(c, this.limits.bodySize, this.tooLarge);
    }
    return this.#middleware.length === 0 ? this.#handle(c) : this.#handleInMiddleware(c);
  }

  async #handleInMiddleware(c: Context): Promise<Response> {
    await runChain(c, this.#middleware, async () => {
      const response = await this.#handle(c);
      if (!c.finalized) c.res = response;
    });
    return this.#checked(c, undefined);
  }

  #handle(c: Context): Answer {
    const name = this.#handlers.get(c.req.method);
    if (!name) {
      const headers = { Allow: [...this.#handlers.keys()].join(", ") };
      return c.req.method === "OPTIONS" ? c.body(null, 204, headers) : c.text("Method Not Allowed", 405, headers);
    }
    const view = new this.#View();
    ComponentView.attach(view, c, this);
    const answer = view[name]?.(c);
    return isThenable(answer)
      ? Promise.resolve(answer).then((response) => this.#checked(c, response))
      : this.#checked(c, answer);
  }

  #checked(c: Context, answer: unknown): Response {
    if (typeof (answer as Response | undefined)?.status === "number") return answer as Response;
    if (c.finalized) return c.res;
    throw errors.invalid_view_response(this.definition.name, c.req.method, answer);
  }
}
