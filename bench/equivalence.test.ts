import { expect, test } from "vitest";
import { checkEquivalent } from "./equivalence.ts";

const floor = () => "<p>it&#39;s &lt;b&gt;</p>";

test("engines may differ in spelling", async () => {
  const other = async () => '<!--[--><p data-hc-instance="x">it&#x27;s &lt;b></p>';
  await expect(checkEquivalent({ floor, other })).resolves.toBeUndefined();
});

test.each(["<p>it's <b></p>", "<p>it's</p>", ""])("an engine that gives %j is refused by name", async (html) => {
  await expect(checkEquivalent({ floor, other: () => html })).rejects.toThrow("other gives other HTML");
});

const tag = () => '<a class="a b" title="x &amp; &quot;y&quot;" hidden><i></i></a>';

test("attributes and classes may come in any order", async () => {
  const other = () => '<a hidden="" title="x & &#34;y&#34;" class="b svelte-1x a"><i class="svelte-1x"></i></a>';
  await expect(checkEquivalent({ tag, other })).resolves.toBeUndefined();
});

test.each([
  ["a b", "a"],
  ["a b", "a b b"],
  [" hidden", ""],
  ["&quot;y&quot;", '"y"'],
  ["x ", "z "],
])("a tag with %j changed to %j is refused", async (part, changed) => {
  const other = () => tag().replace(part, changed);
  await expect(checkEquivalent({ tag, other })).rejects.toThrow("other gives other HTML");
});
