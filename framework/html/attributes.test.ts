import fc from "fast-check";
import { raw } from "hono/html";
import { escape as escapeHtml, formatAttributes, mergeAttributes, SafeString, safe } from "hono-components";
import { describe, expect, test } from "vitest";

const print = (...dicts) => String(formatAttributes(mergeAttributes(...dicts)));

describe("formatAttributes", () => {
  test.each([
    [{ a: true, b: false, c: null, d: undefined, e: 0, f: "", g: 1n }, 'a e="0" f="" g="1"'],
    [{ "aria-busy": true, "aria-hidden": false, "aria-label": null }, 'aria-busy="true" aria-hidden="false"'],
    [{ 'x"y': "<'&>" }, 'x&quot;y="&lt;&#x27;&amp;&gt;"'],
    [{ "@click.stop": "a", ":class": "b", "hx-on::load": "c" }, '@click.stop="a" :class="b" hx-on::load="c"'],
    [{ a: safe('&amp; "'), b: raw("&lt;") }, 'a="&amp; &quot;" b="&lt;"'],
    [{ a: { n: [1n] }, b: [1, "x"], c: new Set([1]) }, 'a="{&quot;n&quot;:[1]}" b="[1,&quot;x&quot;]" c="[1]"'],
    [{ a: new URL("https://a.test/"), b: new Date(0) }, 'a="https://a.test/" b="1970-01-01T00:00:00.000Z"'],
    [{ class: ["a", { b: true }], style: { top: 0 }, id: "x" }, 'class="a b" style="top: 0;" id="x"'],
    [{ onclick: () => "server code" }, ""],
    [new Map([["id", "x"]]), 'id="x"'],
    [undefined, ""],
  ])("case %#", (dict, html) => {
    expect(formatAttributes(dict)).toBeInstanceOf(SafeString);
    expect(String(formatAttributes(dict))).toBe(html);
  });

  test.each(["", "a b", "a\n", "a\0", "a\x7f", "a/", "a>", "<a", "a=b"])("refuses the name %j", (name) => {
    expect(() => formatAttributes({ [name]: true })).toThrow(`named ${JSON.stringify(name)}`);
  });

  test("refuses what is no dict, and a promise as a value", () => {
    expect(() => formatAttributes("id")).toThrow("not a string");
    expect(() => mergeAttributes([{ id: 1 }])).toThrow("not a list");
    expect(() => mergeAttributes({ class: Promise.resolve("a") })).toThrow('"class" is a promise');
  });

  test("no value ends its attribute", () => {
    const text = fc.string({ unit: fc.constantFrom(..."\"'<>&;:() a\\", "&quot;") });
    const value = fc.oneof(text, text.map(safe), fc.array(text), fc.dictionary(text, text));
    const property = fc.property(fc.constantFrom("class", "style", "title"), value, value, (name, a, b) => {
      expect(print({ [name]: a }, { [name]: b })).toMatch(/^\w+="[^"]*"$/);
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});

describe("mergeAttributes", () => {
  test("puts class and style last, and leaves its inputs alone", () => {
    const first = Object.freeze({ style: "top:0", class: "a", rel: "next" });
    const merged = mergeAttributes(first, null, new Map([["rel", "up"]]), { id: 1 });
    expect(Object.entries(merged).flat()).toEqual(["rel", "next up", "id", 1, "class", "a", "style", "top: 0;"]);
  });

  test.each([
    ["x", null, "x"],
    [undefined, "x", "x"],
    ["x", false, false],
    ["x", true, "x"],
    [true, "x", "x"],
    [false, true, true],
    [true, true, true],
    [1, 2, "1 2"],
    [{ a: 1, b: 1 }, { b: 2 }, { a: 1, b: 2 }],
  ])("merges %j and %j", (earlier, later, merged) => {
    expect(mergeAttributes({ a: earlier }, { a: later })).toEqual({ a: merged });
  });

  test.each([
    [["a b", { "a c": false }, new Set(["d"]), new Map([["e", 1]])], 'class="b d e"'],
    [[{ a: [], b: {}, c: safe(""), d: [0], e: new Date(0) }, 0], 'class="d e"'],
    [[null, false], ""],
  ])("merges classes, case %#", (values, html) => {
    expect(print(...values.map((value) => ({ class: value })))).toBe(html);
  });

  test.each([
    [["color:red;top:0", { color: "blue", top: null }], "color: blue; top: 0;"],
    [["color:red;top:0", { color: false }], "top: 0;"],
    [[{ fontSize: "1em", WebkitHyphens: "auto", "--myGap": 0 }], "font-size: 1em; -webkit-hyphens: auto; --myGap: 0;"],
    [['content: "a;/*b*/"; /* c: d; */ junk; src: url(a;b)'], 'content: "a;/*b*/"; src: url(a;b);'],
    [[{ color: "red; position: fixed", top: "0;" }], "color: red\\;position: fixed; top: 0;"],
  ])("merges styles, case %#", (values, style) => {
    expect(mergeAttributes({ style: values })).toEqual({ style });
  });

  test("escapes safe and plain parts once each", () => {
    expect(print({ title: safe("&lt;") }, { title: "<" })).toBe('title="&lt; &lt;"');
    expect(print({ class: escapeHtml("[&>p]:m-0") }, { class: "[&>p]:m-0 a" })).toBe('class="[&amp;&gt;p]:m-0 a"');
    expect(print({ style: safe("font: &quot;A&quot;") }, { style: "top: 0" })).toBe(
      'style="font: &quot;A&quot;; top: 0;"',
    );
  });

  test("treats inherited names as any other, and ignores __proto__", () => {
    const merged = mergeAttributes(JSON.parse('{"__proto__": {"id": "x"}, "constructor": "a"}'));
    expect(Object.getPrototypeOf(merged)).toBe(Object.prototype);
    expect(Object.entries(merged)).toEqual([["constructor", "a"]]);
  });
});
