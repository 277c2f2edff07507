import fc from "fast-check";
import { escape as escapeValue } from "hono-components";
import { expect, test } from "vitest";

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;" };

test("text of any length is escaped alike", () => {
  const unit = fc.constantFrom(..."ab $;漢&<>\"'");
  const texts = fc.oneof(...[11, 128, 400].map((maxLength) => fc.string({ unit, maxLength, size: "max" })));
  const property = fc.property(texts, (text) => {
    expect(String(escapeValue(text))).toBe(Array.from(text, (character) => ENTITIES[character] ?? character).join(""));
  });
  fc.assert(property, { seed: 16, numRuns: 500 });
});
