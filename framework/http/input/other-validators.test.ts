import { type } from "arktype";
import { Component, ComponentView, getComponentUrl } from "hono-components";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { post, reader, site } from "../fixtures/site.ts";

const label = { label: v.string() };

describe.each<[string, unknown]>([
  ["valibot", v.object(label)],
  ["valibot, wrapped and piped", v.optional(v.pipe(v.object(label), v.readonly()))],
  ["valibot, a union", v.union([v.object(label), v.object({ icon: v.string() })])],
  ["arktype", type({ label: "string", "at?": "Date" })],
  ["arktype, a piped union", type.or({ label: "string" }, { icon: "string" }).pipe((kwargs) => kwargs)],
  ["a Standard Schema that shows no keys", { "~standard": { ...v.object(label)["~standard"], vendor: "other" } }],
  ["zod 3", z3.object({ label: z3.string() })],
])("Kwargs in %s", (_name, schema) => {
  class Tag extends Component {
    static Kwargs = schema as z.ZodType;
    static template = "<b {{ attrs }}>{{ label }}</b>";
    static View = class extends ComponentView {
      post = () => new Response();
    };
  }
  const { app, registry } = site({ tag: Tag });

  test("leave the other kwargs as attrs", async () => {
    expect(await registry.renderString('<c-tag label="a" id="b" />')).toBe('<b id="b">a</b>');
  });

  test("take a route's parameters, and go in a URL", async () => {
    expect(await (await app.get("/tags/:label", Tag.asView()).request("/tags/a")).text()).toBe("<b >a</b>");
    expect(getComponentUrl(Tag, { query: { label: "a" } })).toMatch(/\?label=a$/);
  });

  test.each(["query", "form"] as const)("are refused by this.%s, which says why", async (method) => {
    const send = reader(async (view) => {
      try {
        return await view[method](schema as z.ZodType);
      } catch (error) {
        return error;
      }
    });
    expect((await send("", post("label=a"))).value).toMatchObject({
      code: "zod_needed",
      message: expect.stringContaining(`this.${method}() needs a zod 4 schema`),
    });
  });

  test("are checked", async () => {
    await expect(registry.renderString('<c-tag :label="1" />')).rejects.toMatchObject({
      code: "invalid_input",
      message: expect.not.stringContaining("[object"),
    });
  });
});

test("lazy Kwargs leave the other kwargs as attrs", async () => {
  class Tag extends Component {
    static Kwargs = z.lazy(() => z.object({ label: z.string() }));
    static template = "<b {{ attrs }}>{{ label }}</b>";
  }
  expect(await site({ tag: Tag }).registry.renderString('<c-tag label="a" id="b" />')).toBe('<b id="b">a</b>');
});
