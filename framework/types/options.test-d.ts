import { Component, getComponentUrl, Slot, type SlotInput } from "hono-components";
import { expectTypeOf } from "vitest";
import { z } from "zod";

declare module "hono-components" {
  interface ProvidedValues {
    basket: { count: number };
  }
}

class Card extends Component {
  static Slots = z.object({ title: z.instanceof(Slot), footer: z.instanceof(Slot).optional() });

  getTemplateData() {
    expectTypeOf(this.inject("basket")).toEqualTypeOf<{ count: number }>();
    expectTypeOf(this.inject("basket", null)).toEqualTypeOf<{ count: number } | null>();
    expectTypeOf(this.inject("other")).toEqualTypeOf<Record<string, unknown>>();
    return {};
  }
}

declare const anyFills: Record<string, SlotInput>;
Card.render({ slots: { title: "", undeclared: "" } });
Card.render({ slots: anyFills });
// @ts-expect-error the required slot is misspelt
Card.render({ slots: { titel: "", footer: "" } });

Card.render({ provide: { basket: { count: 1 }, other: "" } });
// @ts-expect-error count is a number
Card.render({ provide: { basket: { count: "1" } } });

getComponentUrl<"a/:id{[0-9]+}/:tab?">(Card, { params: { id: 1, tab: "" } });
getComponentUrl(Card, { params: new Map() });
// @ts-expect-error the path has no such parameter
getComponentUrl<"a/:id">(Card, { params: { di: 1 } });
