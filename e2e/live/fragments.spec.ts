// Subscriptions that htmx swaps in and out.
import { Component, safe } from "hono-components";
import { expect, expectHeard, test } from "./test.ts";

test("a subscription comes and goes with a fragment, in a table or a select, and the script with the first", async ({
  site,
  server,
  page,
}) => {
  site.fragment("/row", '{% subscribe "row" %}<tr><td>row</td></tr>');
  site.fragment("/option", '<option>one</option>{% subscribe "option" %}');
  site.fragment("/nothing", "");
  await site.open(`<table><tbody></tbody></table><select></select>
    <button hx-get="/row" hx-target="tbody">row</button><button hx-get="/option" hx-target="select">option</button>
    <button hx-get="/nothing" hx-target="tbody">no row</button><button hx-get="/nothing" hx-target="select">no option</button>`);
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  expect(site.requests(/live/)).toBe(0);
  await server.note("row", "too early");
  await press("row");
  await press("option");
  await server.expectConnections("option row");
  await expect(page.locator("tbody > tr, select > option")).toHaveCount(2);
  await server.note("row", 1);
  await expectHeard(page, 1);
  await press("no row");
  await server.expectConnections("option");
  await server.note("row", "too late");
  await server.note("option", 2);
  await expectHeard(page, 1, 2);
  await press("no option");
  await server.expectConnections();
  await server.note("row", "between");
  await press("row");
  await server.expectConnections("row");
  await server.note("row", 3);
  await expectHeard(page, 1, 2, 3);
  expect(site.requests(/live\.\w+\.js/)).toBe(1);
});

test("a slow fragment that takes a subscription's place repeats nothing, and one with a new topic misses nothing", async ({
  site,
  server,
  page,
}) => {
  site.intercept(/^\/part/, async (_c, next) => {
    await next();
    await server.note("a", 1);
    await server.note("b", 2);
    await expectHeard(page, 1);
  });
  site.fragment("/part", '{% subscribe "a" "b" %}');
  await site.open('<div>{% subscribe "a" %}</div><button hx-get="/part" hx-target="div">Go</button>');
  await page.click("button");
  await server.expectConnections("a b");
  await server.note("a", 3);
  await expectHeard(page, 1, 2, 3);
});

test("a broadcast may replace the whole body with a component that subscribes to its topic", async ({
  site,
  server,
  page,
}) => {
  site.define("board", { template: '<div id="board">{% subscribe "a" %}{{ n }}</div>' });
  await site.open('<c-board n="0" />');
  const notes = [1, 2, 3];
  for (const n of notes)
    await server.live.broadcast("a", {
      oob: [site.registry.get("board").element({ kwargs: { n } })],
      trigger: { note: n },
    });
  await expectHeard(page, ...notes);
  await server.note("a", 4);
  await expectHeard(page, ...notes, 4);
  await expect(page.locator("#board")).toHaveText("3");
});

test("a boosted page gets what was sent on its way, and Back what was sent meanwhile", async ({
  site,
  server,
  page,
}) => {
  const items: string[] = [];
  const add = (text: string) => {
    items.push(text);
    return server.live.broadcast("a", {
      oob: [{ content: safe(`<li>${text}</li>`), target: "ul", swap: "beforeend" }],
    });
  };
  class List extends Component {
    static template = '{% subscribe "a" %}<ul>{% for item in items %}<li>{{ item }}</li>{% endfor %}</ul>';
    getTemplateData = () => ({ items });
  }
  site.registry.register("list", List);
  site.intercept(/next/, async (_c, next) => {
    await next();
    await add("2");
    await expect(page.locator("li")).toHaveText(["1", "2"]);
  });
  site.page("/next", "<h1>Next</h1><c-list />");
  await site.open('<c-list /><a href="/next" hx-boost="true">Next</a>');
  await add("1");
  await expect(page.locator("li")).toHaveText(["1"]);
  await page.click("a[href]");
  await expect(page.locator("h1")).toBeVisible();
  await add("3");
  await expect(page.locator("li")).toHaveText(["1", "2", "3"]);
  await page.goBack();
  await expect(page.locator("a[href]")).toBeVisible();
  await add("4");
  await expect(page.locator("li")).toHaveText(["1", "2", "3", "4"]);
});

test("a fragment gets the content that was sent while it was on its way, and the rest of the page no second time", async ({
  site,
  server,
  page,
}) => {
  const add = (n: number) =>
    server.live.broadcast("a", {
      oob: [
        ...['[id="inside"]', "#outside"].map((target) => ({ content: n, target, swap: "beforeend" })),
        safe(`<b id="last">${n}</b>`),
      ],
      trigger: { note: n },
    });
  site.intercept(/^\/part/, async (_c, next) => {
    await next();
    await add(2);
    await add(3);
    await expectHeard(page, 1, 2, 3);
  });
  const part = (text: string) => `{% subscribe "a" %}<p id="inside">${text}</p><b id="last"></b>`;
  site.fragment("/part", part("new 1"));
  await site.open(`<div>${part("")}</div><p id="outside"></p><button hx-get="/part" hx-target="div">Go</button>`);
  await add(1);
  await page.click("button");
  await expect(page.locator("p, b")).toHaveText(["new 123", "3", "123"]);
  await add(4);
  await expectHeard(page, 1, 2, 3, 4);
  await expect(page.locator("p, b")).toHaveText(["new 1234", "4", "1234"]);
});

test("a late part of a streamed page subscribes from the page's start", async ({ site, server, page, htmxPackage }) => {
  let finish = (_text: string): void => {};
  const slow = new Promise((resolve) => {
    finish = resolve;
  });
  class Late extends Component {
    static template = '{% subscribe "a" %}<p>{{ text }}</p>';
    getTemplateData = async () => ({ text: await slow });
  }
  site.registry.register("late", Late);
  site.define("streamed", {
    template: `<!doctype html><html><head>{% htmx_script package="${htmxPackage}" %}</head>
      <body><c-suspense fallback="Loading"><c-late /></c-suspense></body></html>`,
  });
  site.app.get("/streamed", () => site.registry.get("streamed").renderToResponse({ stream: true }));
  await site.open("");
  await page.goto(`${page.url()}streamed`, { waitUntil: "commit" });
  await expect(page.getByText("Loading")).toBeVisible();
  await server.live.broadcast("a", { oob: [{ content: " and live", target: "p", swap: "beforeend" }] });
  finish("late");
  await expect(page.locator("p")).toHaveText("late and live");
});
