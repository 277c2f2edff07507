import { join } from "node:path";
import { expect as expectPage } from "@playwright/test";
import { expect, test } from "vitest";
import { SHOP, visitShop } from "../../framework/build/fixtures/shop.ts";
import { Scratch } from "../../framework/cli/fixtures/scratch.ts";
import { freePort } from "../../framework/extensions/fixtures/ports.ts";
import { root } from "../checkout.ts";
import { link, openPage, start } from "./servers.ts";

const CONFIG = `import devServer from "@hono/vite-dev-server";
import components from "hono-components/vite";
export default { plugins: [devServer({ entry: "app.ts" }), components()] };`;

test("under Vite's dev server, assets are served and every kind of edit reaches the open page", async () => {
  const project = new Scratch({ ...SHOP, "vite.config.js": CONFIG });
  link(project, "@hono/vite-dev-server");
  link(project, "vite", join(root, "node_modules"));
  const port = await freePort();
  const vite = [join(root, "node_modules/vite/bin/vite.js"), "--host=127.0.0.1", `--port=${port}`, "--strictPort"];
  const origin = await start(project.folder, port, process.execPath, ...vite);
  const answers = Object.entries(await visitShop((path, init) => fetch(origin + path, init)));
  const assets = answers.filter(([path]) => /^\/components.*\.(?:js|css|svg|png)$/.test(path));
  expect(assets.length).toBeGreaterThan(8);
  expect(assets.filter(([, answer]) => !answer.startsWith("200"))).toEqual([]);

  const page = await openPage(origin);
  const soon = expectPage.configure({ timeout: 30_000 });
  const edit = (name: string, from: string, to: string) => project.write(name, project.read(name).replace(from, to));
  await soon(page.locator("form")).toHaveAttribute("data-state", "ready");
  edit("components/home.css", "0, 128, 0", "1, 2, 3");
  await soon(page.locator("h1")).toHaveCSS("color", "rgb(1, 2, 3)");
  edit("components/home.html", "EXTENSION", "Edited");
  await soon(page.locator("h1")).toHaveText("Edited");
  edit("components/clock.ts", "render {{", "turn {{");
  await soon(page.locator("time")).toContainText("turn");
  edit("components/home.ts", "bits/one", "bits/two");
  await soon(page.locator("i")).toHaveCount(0);
  project.write(
    "components/extra.ts",
    'import { Component } from "hono-components"; export class Extra extends Component { static template = "<hr>"; }',
  );
  edit("components/home.html", "<c-order />", "<c-extra />");
  await soon(page.locator("hr")).toHaveCount(1);
  edit("components/extra.ts", "<hr>", "<hr><hr>");
  await soon(page.locator("hr")).toHaveCount(2);
});
