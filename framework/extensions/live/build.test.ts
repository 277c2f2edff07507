import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ask, outputOf, ship } from "../../build/fixtures/shipping.ts";
import { Scratch } from "../../cli/fixtures/scratch.ts";
import { liveProject } from "./fixtures/project.ts";

const VISIT = `async (request) => {
  await request("/");
  await request("/note", { method: "POST", body: "before" });
  const page = await (await request("/")).text();
  await request("/note", { method: "POST", body: "after" });
  const script = await request(/[^"]*live\\.\\w+\\.js/.exec(page)[0]);
  const events = await request("/components/ext/live/events?s=" + /data-hc-live="([^"]*)/.exec(page)[1]);
  return [await script.text(), new TextDecoder().decode((await events.body.getReader().read()).value)];
}`;

test("a build has live updates and their script", () => {
  const project = new Scratch(liveProject("process.env.NO_SUCH_URL && redisBroker(process.env.NO_SUCH_URL)"));
  outputOf(project.run("build", "app.ts"));
  const folder = ship(project);
  const [script, events] = ask<string[]>(project, join(folder, "app.js"), VISIT);
  expect(script).toContain("EventSource");
  expect(events?.match(/<li>\w+/g)).toEqual(["<li>after"]);
  expect(readdirSync(join(folder, "assets/components/cache/files")).join()).toMatch(/live\.\w+\.js/);
});
