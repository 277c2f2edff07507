import { expect, test } from "vitest";
import { scopeCss } from "./scope-css.ts";

test.each([
  [":where(:global(.far))", ":where(.far)"],
  [":is(:global(.far)):hover", ":is(.far):hover"],
  [".a :where(:global(.far))", ".a[s] :where(.far)"],
  [":is(.a, :global(.far))::before", ":is(.a[s], .far)::before"],
  [":where(:is(:global(.far)))", ":where(:is(.far))"],
  [":where(.a :deep(b))", ":where(.a[s] b)"],
  [":is(.a, :global(.dark)) .b", ":is(.a, :is(.dark)) .b[s]"],
  [":where(:global(.dark) .a)", ":where(:is(.dark) .a)[s]"],
  [".a:is(:global(.b))", ".a:is(:is(.b))[s]"],
  [".a :deep(:global(b))", ".a[s] :is(b)"],
  ["::view-transition-old(x),::view-transition", "::view-transition-old(x),::view-transition"],
  [":root.dark::view-transition-group(*)", ":root.dark::view-transition-group(*)"],
])("scopes %s", (selector, scoped) => {
  expect(scopeCss(`${selector}{x:y}`, "s")).toBe(`${scoped}{x:y}`);
});

test("a hatch in the head of @scope does not spoil the rule", () => {
  expect(scopeCss("@scope (:global(.dark)){.a{x:y}}", "s")).toBe("@scope (:is(.dark)){.a[s]{x:y}}");
});
