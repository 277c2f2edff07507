import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { classWith, start, textOf } from "./fixtures/app.ts";

const fieldsIn = (html: string): string[] =>
  Array.from(
    html.matchAll(/<(\w+)(?: type="(\w+)")?[^>]* name="input:(\w+)"/g),
    ([, tag, kind, name]) => `${name} ${kind ?? tag}`,
  );

describe("controls", () => {
  const ALARM = { preview: "Alarm", "input:tone": '"red"', "input:isLoud": "on", "input:note": "" };

  test("change only what was changed, in a call of either spelling", async () => {
    const { change } = start();
    expect(await change("badge", ALARM)).toContain('<b class="red" title="2">Fire 1 true 2</b>');
    const changed = {
      ...ALARM,
      "input:tone": '"grey"',
      "input:isLoud": "",
      "input:count": "41",
      "input:tags": '["a", "b"]',
    };
    expect(await change("badge", changed)).toContain('<b class="grey" title="2">Fire 42 false a+b 2</b>');
    expect(await change("badge", { preview: "As a tag", "input:count": "" })).toContain("> 1 false");
  });

  test.each(["html", "context"] as const)("keep a visitor's text as text, with %s escaping", async (escaping) => {
    const { post, change } = start({}, { escaping });
    const note = '"><img src=x>{{ 7|add:7 }}</script>';
    const form = { ...ALARM, "input:note": note, "input:onclick": "go()", onclick: "go()" };
    for (const headers of [{ "HX-Request": "true" }, {}])
      expect(await (await post("badge", form, headers)).text()).not.toMatch(/<img src=x|go\(\)/);
    expect(await change("badge", form)).toContain("true &quot;&gt;&lt;img src=x&gt;{{ 7|add:7 }}&lt;/script&gt;</b>");
    expect(await change("shop.price", { preview: "", content: "<u>" })).toContain("1 &lt;u&gt;</i>");
  });

  test("say what is wrong with a value", async () => {
    const { change } = start();
    expect(await change("badge", { ...ALARM, "input:count": "many" })).toContain('"count" needs a number');
    expect(await change("badge", { ...ALARM, "input:tags": "[" })).toContain('"tags" needs JSON');
    expect(await change("badge", { ...ALARM, "input:tone": '"blue"' })).toContain('"tone" needs one of its choices');
    expect(await change("shop.price", { preview: "", "input:amount": "" })).toContain("amount");
  });

  test("take nothing from a link or from another site, nor more than the limit", async () => {
    const { get, post } = start({}, { limits: { bodySize: 200 } });
    expect(await get("/show/badge?preview=Alarm&input:note=planted")).not.toContain("planted");
    expect((await post("badge", ALARM, { "Sec-Fetch-Site": "cross-site" })).status).toBe(403);
    expect((await post("badge", { ...ALARM, "input:note": "x".repeat(200) })).status).toBe(413);
  });

  test.each([
    [
      "zod",
      z.object({
        a: z.string(),
        b: z.int().default(2),
        c: z.boolean().optional(),
        d: z.enum(["x", "y"]).nullish(),
        e: z.array(z.string()),
      }),
    ],
    [
      "valibot",
      v.object({
        a: v.string(),
        b: v.optional(v.number(), 2),
        c: v.optional(v.boolean()),
        d: v.picklist(["x", "y"]),
        e: v.array(v.string()),
      }),
    ],
    ["arktype", type({ a: "string", b: "number = 2", "c?": "boolean", d: "'x' | 'y'", e: "string[]" })],
  ])("are made from a schema of %s", async (_vendor, Kwargs) => {
    const html = await start({}, { components: { one: classWith("{{ a }} {{ b }}", { Kwargs }) } }).get("/show/one");
    expect(fieldsIn(html).sort()).toEqual(["a text", "b number", "c checkbox", "d select", "e textarea"]);
    expect(textOf(html)).toContain("HTMLa 2");
  });

  test("give a date as a Date", async () => {
    const day = classWith('{{ day|date:"j M Y" }}', { Kwargs: z.object({ day: z.date() }) });
    const { change } = start({}, { components: { day } });
    expect(await change("day", { preview: "", "input:day": "2024-02-29" })).toContain("29 Feb 2024");
  });
});
