// Some tests run the built package, so dist/ must be fresh however vitest was started.
import { buildIfStale } from "./build.mjs";

/** @param {import("vitest/node").TestProject} project */
export async function setup(project) {
  await buildIfStale();
  project.onTestsRerun(buildIfStale);
}
