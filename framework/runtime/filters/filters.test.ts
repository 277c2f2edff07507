// What the conformance cases leave open: JavaScript's own values, bad input, and edges that they only sample.
import fc from "fast-check";
import { Component, ComponentRegistry, safe } from "hono-components";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { builtinFilters } from "./index.ts";

const registry = new ComponentRegistry();
const print = (filters, v, a) => registry.renderString(`{{ v|${filters} }}`, { v, a });
const seeded = { seed: 3, numRuns: 150 };
const hostile = fc.string({ unit: fc.constantFrom(..."<>\"'&\\ \n;%s.é🍕\u2028", "<i>", "www.a.com/", "a@b.c") });

function* letters() {
  yield* "ab";
}

describe("JavaScript values", () => {
  test.each([
    ["length", new Map([["a", 1]]), "1"],
    ["length", letters(), "2"],
    ["join:'-'", new Set([1, true, null]), "1-true-"],
    ["join:'-'", letters(), "a-b"],
    ["last", new Set("ab"), "b"],
    ["slice:'::-1'|join:''", new Set("abc"), "cba"],
    ["pluralize", new Set([1]), ""],
    ["default:'none'", new Map(), "none"],
    ["random", ["only"], "only"],
    ["first", null, ""],
    ["upper", null, ""],
    ["upper", true, "TRUE"],
    ["add:1", 2n ** 64n, "18446744073709551617"],
    ["add:2", Number.MAX_SAFE_INTEGER, "9007199254740993"],
    ["divisibleby:2", 2n ** 64n + 1n, "false"],
    ["floatformat:'2g'", -(2n ** 64n), "-18,446,744,073,709,551,616.00"],
    ["floatformat", Number.NaN, "NaN"],
    ["stringformat:'x'", 2n ** 64n, "10000000000000000"],
    ["filesizeformat", 2048n, "2.0\u00a0KB"],
    ["urlencode", "\ud800", "%EF%BF%BD"],
    ["json|safe", { m: new Map([["n", 1n]]), s: new Set([2]) }, '{"m":{"n":1},"s":[2]}'],
    ["json_script", new Set([1, 2n]), '<script type="application/json">[1, 2]</script>'],
  ])("%s, case %#", async (filters, value, html) => {
    expect(await print(filters, value)).toBe(html);
  });

  test("dictsort reads getters and maps, and calls no method", async () => {
    const calls = [];
    class Row {
      get size() {
        return 2;
      }
      remove() {
        return calls.push(this);
      }
    }
    expect(await print("dictsort:'size'|first|json|safe", [new Row(), new Map([["size", 1]])])).toBe('{"size":1}');
    for (const key of ["remove", "remove.size"])
      expect(await print("dictsort:a", [new Row(), new Row()], key)).toBe("");
    expect(calls).toEqual([]);
  });
});

describe("edges", () => {
  test.each([
    ["floatformat:'2g'", 999999.995, "1,000,000.00"],
    ["floatformat:'g'", 12000, "12,000"],
    ["floatformat:'2u'", 1234.5, "1234.50"],
    ["floatformat:'2gu'", 1234.5, "1234.50"],
    ["floatformat:2", -0.001, "0.00"],
    ["floatformat:1", 1e21, "1000000000000000000000.0"],
    ["filesizeformat", 1280, "1.2\u00a0KB"],
    ["stringformat:'g'", 1234567, "1.23457e+06"],
    ["stringformat:'.0e'", 25, "2e+01"],
    ["stringformat:'#06x'", -10, "-0x00a"],
    ["stringformat:'r'|safe", "it's\n", '"it\'s\\n"'],
    ["stringformat:'(n)03d'", { n: 7 }, "007"],
    ["stringformat:'s %s'", "a", ""],
    ["center:5", "ab", "  ab "],
    ["title", "ßa ǆa ΟΔΟΣ", "Ssa ǅa Οδος"],
    ["truncatechars:3", "x\u0323\u0301y\u0323\u0301zz", "x\u0323\u0301\u1ef5\u0301…"],
    ["wordwrap:3", "a b c\n\nd\n", "a b\nc\n\nd\n"],
    ["truncatewords_html:1", safe("<p><!-- c --><wbr><B>a b</B></p>"), "<p><!-- c --><wbr><B>a …</b></p>"],
    ["striptags", "<<b>i>R&D</i>", "R&amp;D"],
    ["urlize", "(www.bücher.de).", '(<a href="http://www.xn--bcher-kva.de" rel="nofollow">www.bücher.de</a>).'],
    ["urlizetrunc:6", "www.a.com/?q=é", '<a href="http://www.a.com/?q=%C3%A9" rel="nofollow">www.a…</a>'],
  ])("%s, case %#", async (filters, value, html) => {
    expect(await print(filters, value)).toBe(html);
  });

  test("escapeseq escapes each item once with autoescape off", async () => {
    const source = "{% autoescape off %}{{ v|escapeseq|join:',' }}{% endautoescape %}";
    expect(await registry.renderString(source, { v: ["<", safe("<hr>")] })).toBe("&lt;,<hr>");
  });
});

describe("bad input", () => {
  test.each(["center", "ljust", "rjust", "floatformat"])(
    "%s refuses a width that would exhaust memory",
    async (name) => {
      await expect(print(`${name}:a`, 1.5, 1e12)).rejects.toMatchObject({
        code: "invalid_argument",
        message: expect.stringContaining(name),
      });
    },
  );

  test("a bad argument names the filter and the value", async () => {
    await expect(print("ljust:a", "x", "wide")).rejects.toThrow('"ljust" needs a whole number, not "wide"');
    await expect(print("stringformat:a", 1, "99999999999d")).rejects.toMatchObject({ code: "invalid_argument" });
    await expect(print("divisibleby:0", 1)).rejects.toMatchObject({ code: "division_by_zero" });
  });

  test("a format from data brings no markup into a safe value", async () => {
    expect(await print("stringformat:a", safe("x"), "s<i>")).toBe("x&lt;i&gt;");
  });

  const unsafeFilters = [...builtinFilters].filter(([name]) => !name.startsWith("safe"));
  test.each(unsafeFilters)("%s takes any data, and lets none of it become markup", async (name, filter) => {
    const ownMarkup = /<\/?(?:p|br|li|ul|a|script)(?: (?:href|rel|id|type)="[^"<>]*")*>/g;
    const data = fc.oneof(hostile, fc.array(hostile), fc.anything({ withBigInt: true, withDate: true, withSet: true }));
    const property = fc.asyncProperty(data, fc.oneof(hostile, fc.integer(), fc.nat(9)), async (value, argument) => {
      const html = await print(filter.argument === "none" ? name : `${name}:a`, value, argument).catch((error) => {
        expect(["invalid_argument", "division_by_zero"]).toContain(error.code);
        return "";
      });
      expect(html.replace(ownMarkup, "")).not.toMatch(name === "json_script" ? /[<>]/ : /[<>"']/);
    });
    await fc.assert(property, seeded);
  });
});

describe("json", () => {
  test("holds no quote once printed, and reads back as the same value", async () => {
    const property = fc.asyncProperty(fc.dictionary(hostile, hostile), async (value) => {
      const html = await print("json", value);
      expect(html).not.toMatch(/["'<>]/);
      expect(JSON.parse(html.replaceAll("&quot;", '"'))).toEqual({ ...value });
    });
    await fc.assert(property, seeded);
  });

  test("cannot end a script or a single-quoted attribute with autoescape off", async () => {
    const html = await registry.renderString("{% autoescape off %}{{ v|json }}{% endautoescape %}", { v: "</a>'\"\\" });
    expect(html).toBe('"\\u003C/a\\u003E\\u0027\\u0022\\\\"');
  });
});

describe("results passed to a component", () => {
  class Label extends Component {
    static Kwargs = z.object({ text: z.string() });
    static template = "{{ text }}";
  }
  class Body extends Component {
    static template = "{{ text }}";
  }
  registry.register("label", Label);
  registry.register("body", Body);
  const pass = (name, expression) =>
    registry.renderString(`{% component "${name}" text=${expression} / %}`, { names: ["R&D", "HR"] });

  test.each([
    ['names|join:" & "', "R&amp;D &amp; HR"],
    ['names|join:", "|lower|cut:","', "r&amp;d hr"],
    ["names.0|escape", "R&amp;D"],
    ["names.0|force_escape", "R&amp;D"],
    ["names.0|linenumbers", "1. R&amp;D"],
    ['"a&"|add:"b"', "a&amp;b"],
    ["1.25|floatformat", "1.3"],
    ["names|json", "[&quot;R\\u0026D&quot;,&quot;HR&quot;]"],
  ])("%s is a string, escaped once", async (expression, html) => {
    expect(await pass("label", expression)).toBe(html);
  });

  test.each([
    ['names|join:"<br>"', "R&amp;D<br>HR"],
    ['"<hr>"|safe', "<hr>"],
    ["names.0|linebreaks", "<p>R&amp;D</p>"],
  ])("%s stays HTML", async (expression, html) => {
    expect(await pass("body", expression)).toBe(html);
  });
});
