// Several tabs, and one connection for them all.
import type { Page } from "@playwright/test";
import { CHROMIUM_ARGS, findChromium } from "../harness/chromium.ts";
import { expect, expectHeard, test } from "./test.ts";

// Playwright turns the back/forward cache off.
test.use({
  launchOptions: {
    executablePath: findChromium(),
    args: CHROMIUM_ARGS,
    ignoreDefaultArgs: ["--disable-back-forward-cache"],
  },
});

async function openTab(first: Page, path = "/"): Promise<Page> {
  const tab = await first.context().newPage();
  await tab.goto(new URL(path, first.url()).href);
  return tab;
}

test.describe("tabs", { tag: "@once" }, () => {
  test("more than a browser has connections share one, and each hears only its topics from its own render", async ({
    site,
    server,
    page,
  }) => {
    site.page("/b", '{% subscribe "b" %}');
    const mend = server.cut();
    await site.open('{% subscribe "a" %}');
    await server.note("a", 1);
    const later = await openTab(page);
    await server.note("a", 2);
    mend();
    await expectHeard(later, 2);
    const others: Page[] = [];
    while (others.length < 5) others.push(await openTab(page, "/b"));
    await server.note("b", 3);
    await server.note("a", 4);
    await expectHeard(page, 1, 2, 4);
    await expectHeard(later, 2, 4);
    for (const other of others) await expectHeard(other, 3);
    await server.expectConnections("a b");
    for (const other of others) await other.goto("about:blank");
    await server.expectConnections("a");
  });

  test("only the one that is too far behind gets hc:resync", async ({ site, server, page }) => {
    const mend = server.cut();
    await site.open('{% subscribe "a" %}');
    await server.note("a", ...Array(51).fill("lost"));
    const later = await openTab(page);
    await server.note("a", 1);
    mend();
    await expectHeard(page, "resync a");
    await expectHeard(later, 1);
  });

  test("another takes over from one that closes amid messages", async ({ site, server, page }) => {
    site.page("/a", '{% subscribe "a" %}');
    await site.open("");
    const leader = await openTab(page, "/a");
    await server.expectConnections("a");
    const tabs = [await openTab(page, "/a"), await openTab(page, "/a")];
    const notes = Array.from({ length: 40 }, (_item, n) => n);
    for (const n of notes) {
      await server.note("a", n);
      if (n === 20) await leader.close();
      else await page.evaluate("0");
    }
    for (const tab of tabs) await expectHeard(tab, ...notes);
    await server.expectConnections("a");
  });

  for (const how of ["is frozen", "stops without notice"]) {
    test(`another takes over from one that ${how}, which catches up when it wakes`, async ({
      site,
      server,
      page,
      context,
    }) => {
      await site.open('{% subscribe "a" %}');
      await server.expectConnections("a");
      const other = await openTab(page);
      await server.note("a", 1);
      await expectHeard(other, 1);
      const session = await context.newCDPSession(page);
      const isFrozen = how === "is frozen";
      if (isFrozen) await page.evaluate('document.dispatchEvent(new Event("freeze"))');
      await session.send("Debugger.enable");
      await session.send("Debugger.pause");
      await server.note("a", 2, 3);
      await expectHeard(other, 1, 2, 3);
      await session.send("Debugger.disable");
      if (isFrozen) await page.evaluate('document.dispatchEvent(new Event("resume"))');
      await server.note("a", 4);
      for (const tab of [page, other]) await expectHeard(tab, 1, 2, 3, 4);
      await server.expectConnections("a");
    });
  }

  test("a page in the back/forward cache holds no connection, and catches up on Back", async ({
    site,
    server,
    page,
  }) => {
    site.page("/away", "");
    await site.open('{% subscribe "a" %}');
    await server.note("a", 1);
    await expectHeard(page, 1);
    await page.evaluate('location.href = "/away"');
    await server.expectConnections();
    await server.note("a", 2);
    // Playwright loses track of a page that comes back from that cache.
    const session = await page.context().newCDPSession(page);
    const evaluate = async (expression: string) =>
      (await session.send("Runtime.evaluate", { expression, returnByValue: true })).result.value;
    await expect.poll(() => evaluate("location.pathname + document.readyState")).toBe("/awaycomplete");
    await evaluate("history.back()");
    await expect.poll(() => evaluate("heard")).toEqual([1, 2]);
    await page.goto(new URL("/away", page.url()).href);
  });

  test("each has its own connection where the browser has no locks", async ({ site, server, page, context }) => {
    await context.addInitScript("delete Navigator.prototype.locks");
    await site.open('{% subscribe "a" %}');
    const other = await openTab(page);
    await server.note("a", 1);
    for (const tab of [page, other]) await expectHeard(tab, 1);
    await server.expectConnections("a", "a");
  });
});
