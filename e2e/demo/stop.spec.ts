import { once } from "node:events";
import { type ClientRequest, type IncomingMessage, request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { test as base, expect } from "@playwright/test";
import { type DemoServer, startDemo } from "./server.ts";

const BODY = "name=Last+One&email=last%40example.com";
const CONTACTS = 8000;

const test = base.extend<{ demo: DemoServer; seed: number }>({
  seed: 3,
  demo: async ({ seed }, use, info) => {
    const demo = await startDemo(info.outputPath("contacts.db"), { DEMO_SEED: String(seed) });
    await use(demo);
    await demo.kill();
  },
});

/** A POST whose head the server has read, and whose body is still to come. */
async function startPost({ origin }: DemoServer): Promise<ClientRequest> {
  const headers = { "Content-Type": "application/x-www-form-urlencoded", Expect: "100-continue" };
  const post = request(`${origin}/contacts/new`, { method: "POST", headers });
  await once(post, "continue");
  return post;
}

test("on SIGTERM a POST finishes, new connections are refused, and an idle one holds nothing up", async ({ demo }) => {
  const port = Number(new URL(demo.origin).port);
  const idle = connect(port, "127.0.0.1").on("error", () => {});
  const post = await startPost(demo);
  const stopped = demo.stop();
  await expect(() => expect(once(connect(port, "127.0.0.1").end(), "connect")).rejects.toThrow()).toPass();
  const [response] = (await once(post.end(BODY), "response")) as [IncomingMessage];
  expect([response.statusCode, await stopped]).toEqual([303, 0]);
  idle.destroy();
});

test("a request that never ends is given up", async ({ demo }) => {
  (await startPost(demo)).on("error", () => {});
  expect(await demo.stop()).toBe(1);
  expect(demo.log()).toContain("1 unfinished");
});

test.describe("with many contacts", () => {
  test.use({ seed: CONTACTS });

  test("on SIGTERM an export finishes", async ({ demo }) => {
    const [response] = (await once(request(`${demo.origin}/contacts.csv`).end(), "response")) as [IncomingMessage];
    const [code, file] = await Promise.all([demo.stop(), text(response)]);
    expect([code, file.trimEnd().split("\r\n").length]).toEqual([0, CONTACTS + 1]);
  });
});
