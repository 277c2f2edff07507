// A call by a literal name is linked, and one by a computed name takes the general path. Nothing else may differ.
import fc from "fast-check";
import * as api from "hono-components";
import { expect, test } from "vitest";
import { outcomes } from "./fixtures/outcomes.ts";
import { trees, wrappers } from "./fixtures/trees.ts";

test.each(Object.entries({ trees, wrappers }))(
  "linked code and the general path give the same HTML, assets and errors for %s",
  async (_name, arbitrary) => {
    const kinds = { html: 0, error: 0 };
    const property = fc.asyncProperty(arbitrary, async (tree) => {
      const linked = await outcomes(api, tree, (name) => `"${name}"`);
      expect(linked).toEqual(await outcomes(api, tree, (name) => `n.${name}`));
      for (const outcome of linked) kinds["html" in outcome ? "html" : "error"]++;
    });
    await fc.assert(property, { seed: Number(process.env.SEED ?? 15), numRuns: Number(process.env.RUNS ?? 200) });
    // Trees that all fail, or never do, would show little.
    expect(kinds.html).toBeGreaterThan(kinds.error);
    expect(kinds.error).toBeGreaterThan(10);
  },
  180_000,
);
