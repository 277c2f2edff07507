import { expect, test } from "vitest";
import { stateOf } from "../component/registry/state.ts";
import { checkMedia, checkStatic } from "./check.ts";
import { project } from "./fixtures/project.ts";

test("finds every missing file and bad setting with no render", () => {
  const { registry } = project({ "public/a.css": "" }).start({
    good: { Media: { css: "a.css", js: "https://cdn.example/x.js" } },
    bad: { Media: { css: "b.css", js: "c.js" }, loadJs: "later" },
  });
  const state = stateOf(registry);
  const codes = state.definitions().map((definition) => checkMedia(definition).map(({ code }) => code));
  expect(codes).toEqual([[], ["invalid_load_js", "media_not_found", "media_not_found"]]);
  expect(checkStatic(state.library, "a.css")).toEqual([]);
  expect(checkStatic(state.library, "b.css")).toMatchObject([{ code: "static_not_found" }]);
});
