import { expect, test } from "vitest";
import { coreOf } from "../component/registry/core.ts";
import { checkMedia, checkStatic } from "./check.ts";
import { project } from "./fixtures/project.ts";

test("finds every missing file and bad setting with no render", () => {
  const { registry } = project({ "public/a.css": "" }).start({
    good: { Media: { css: "a.css", js: "https://cdn.example/x.js" } },
    bad: { Media: { css: "b.css", js: "c.js" }, loadJs: "later" },
  });
  const core = coreOf(registry);
  const codes = core.definitions().map((definition) => checkMedia(definition).map(({ code }) => code));
  expect(codes).toEqual([[], ["invalid_load_js", "media_not_found", "media_not_found"]]);
  expect(checkStatic(core.library, "a.css")).toEqual([]);
  expect(checkStatic(core.library, "b.css")).toMatchObject([{ code: "static_not_found" }]);
});
