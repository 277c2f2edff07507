import { autodiscover } from "hono-components";
import { listPreviews, renderPreview } from "hono-components/testing";
import { expect, test } from "vitest";
import "../../components.config.ts";

const names = await autodiscover();

test("every ui component has a preview", () => {
  const shown = new Set(listPreviews().map(({ component }) => component));
  expect([...shown]).toEqual(expect.arrayContaining(names.filter((name) => name.startsWith("ui."))));
});

test.each(listPreviews())("$component renders its preview $name", async ({ component, name }) => {
  expect((await renderPreview(component, name)).html).toMatch(/^<.+>$/s);
});
