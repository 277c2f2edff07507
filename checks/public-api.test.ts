import { expect, test } from "vitest";
import { publicApi } from "./public-api.ts";

const api = publicApi();

test("the public API is as in the snapshot (to update it: npm run api)", async () => {
  await expect(api).toMatchFileSnapshot("public-api.txt");
});

test("no public type is `any`", () => {
  expect(api.split("\n").filter((line) => /(?<!["\w])any(?!["\w?:])/.test(line))).toEqual([]);
});
