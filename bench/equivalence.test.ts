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
