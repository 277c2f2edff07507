// Checked by tsc, never run.
import type { Context, MiddlewareHandler } from "hono";
import { Component, ComponentView, type FormErrors, getComponentUrl } from "hono-components";
import { expectTypeOf } from "vitest";
import { z } from "zod";

type Env = { Variables: { user: { name: string } } };

declare const requireUser: MiddlewareHandler<Env>;

const Order = z.object({ qty: z.number(), gift: z.boolean(), rows: z.array(z.object({ at: z.date() })) });

export class Counter extends Component<typeof Counter.Kwargs> {
  static Kwargs = z.object({ count: z.number().int().default(0), label: z.string() });

  static View = class extends ComponentView<typeof Counter, Env> {
    static path = "counters/:id";
    static middleware = [requireUser];

    get(c: Context<Env>) {
      expectTypeOf(c.var.user).toEqualTypeOf<{ name: string }>();
      expectTypeOf(this.request.var.user).toEqualTypeOf<{ name: string }>();
      expectTypeOf(this.query(Counter.Kwargs)).toEqualTypeOf<{ count: number; label: string }>();
      // @ts-expect-error count is a number
      this.render({ kwargs: { count: "1", label: "" } });
      // @ts-expect-error label is required
      this.render();
      return this.render({ kwargs: this.query(Counter.Kwargs) });
    }

    async post(c: Context) {
      const { ok, data, errors, values } = await this.form(Order);
      expectTypeOf(errors).toEqualTypeOf<FormErrors>();
      expectTypeOf(values).toEqualTypeOf<{ qty?: string; gift?: string; rows?: { at?: string }[] }>();
      if (!ok)
        return this.render({ kwargs: { label: "" }, status: 422, oob: [Counter.element({ kwargs: { label: "" } })] });
      expectTypeOf(data).toEqualTypeOf<z.output<typeof Order>>();
      return c.redirect(getComponentUrl(Counter, { params: { id: 1 } }));
    }
  };
}

export class Loud extends Counter {
  static View = class extends Counter.View {
    static path = "loud/:id";
    delete(c: Context) {
      return c.body(null, 204);
    }
  };
}

export class Wrong extends ComponentView {
  // @ts-expect-error a handler answers with a Response
  get() {
    return "<p>";
  }
}
