// Runs the files of docs/recipes.md in the app that `init` writes, on the built package.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import { connect } from "node:net";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { codeBlocks } from "../checks/markdown.ts";
import { APP_FILES, PACKAGES, SUPPORT_FILES } from "../framework/cli/starter.ts";
import { Project } from "./harness/editing.ts";
import { test as base, expect } from "./harness/test.ts";

const checkout = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const blocks = codeBlocks(readFileSync(checkout("docs/recipes.md"), "utf8"));

/** What the recipes leave to their reader: the functions that they declare, and a page to put their components on. */
const READERS_FILES = {
  "own-code.js": `
    import { writeFile } from "node:fs/promises";
    const posts = Array.from({ length: 20 }, (_, index) => ({ title: "Post " + (index + 1) }));
    Object.assign(globalThis, {
      isPasswordRight: async (user, password) => password === "sesame",
      findPosts: async (offset, limit) => posts.slice(offset, offset + limit),
      savePhoto: (name, bytes) => writeFile("photo", bytes),
      sendMail: (mail) => writeFile("mail.json", JSON.stringify(mail)),
    });`,
  "components/home.ts": `
    import { Component, ComponentView } from "hono-components";
    import { sendWelcome } from "./welcome-mail.ts";
    export class Home extends Component {
      static template = '{% extends "base.html" %}{% block content %}<c-photo-form /><c-terms-button />{% endblock %}';
      static View = class extends ComponentView<typeof Home> {
        static route = "/";
        get() { return this.render(); }
        async post() { await sendWelcome("ann@example.com", "<Ann>"); return this.render(); }
      };
    }`,
};

async function start(app: Project) {
  const server = spawn(process.execPath, ["--import=tsx", "--import=./own-code.js", "app/server.ts"], {
    cwd: app.root,
    env: { ...process.env, PORT: "0", SESSION_SECRET: "only for this test" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  const stop = async (): Promise<number> => server.kill() && (await exited)[0];
  for await (const line of createInterface(server.stdout)) return { origin: line.replace(/.* /, ""), stop };
  throw new Error("The server ended without printing its address.");
}

const test = base.extend<object, { app: Project; origin: string }>({
  app: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const app = new Project();
      app.write({ "package.json": '{ "type": "module" }', ...SUPPORT_FILES, ...APP_FILES, ...READERS_FILES });
      app.write(Object.fromEntries(blocks.map(({ file, code }) => [file, code])));
      for (const name of Object.values(PACKAGES).flat()) {
        const link = app.path(`node_modules/${name}`);
        mkdirSync(dirname(link), { recursive: true });
        symlinkSync(checkout(name === "hono-components" ? "" : `node_modules/${name}`), link, "junction");
      }
      await use(app);
      app.remove(".");
    },
    { scope: "worker" },
  ],
  origin: [
    async ({ app }, use) => {
      const { origin, stop } = await start(app);
      await use(origin);
      await stop();
    },
    { scope: "worker", timeout: 60_000 },
  ],
  baseURL: ({ origin }, use) => use(origin),
});

test.describe("the recipes", { tag: "@once" }, () => {
  test("pass check --types, and each block names its file", ({ app }) => {
    expect(blocks.filter(({ file }) => !file)).toEqual([]);
    const args = [checkout("dist/cli/bin.js"), "check", "--types"];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: app.root, encoding: "utf8" });
    expect(stdout + stderr).toContain("no problems");
  });

  test("login and flash messages", async ({ page, context, origin }) => {
    const logIn = async (password: string) => {
      await page.getByLabel("Password").fill(password);
      await page.getByRole("button", { name: "Log in" }).click();
    };
    await context.addCookies([{ name: "session", value: "not.signed.byUs", url: origin }]);
    await page.goto("/account");
    await expect(page.getByRole("status")).toHaveText("Log in first.");
    await page.getByLabel("Name").fill("<Zoë>");
    await logIn("wrong");
    await expect(page.getByRole("alert")).toBeVisible();
    await logIn("sesame");
    await expect(page.getByRole("status")).toHaveText("Welcome back.");
    await page.reload();
    await expect(page.getByRole("heading")).toHaveText("<Zoë>");
    await expect(page.getByRole("status")).toHaveCount(0);
    await page.getByRole("button", { name: "Log out" }).click();
    await expect(page.getByRole("status")).toHaveText("You are logged out.");
    await page.goto("/account");
    await expect(page).toHaveURL("/login");
  });

  test("pagination", async ({ page, request }) => {
    await page.goto("/posts?tag=a");
    await page.evaluate("window.marked = true");
    await expect(page.getByRole("listitem")).toHaveCount(10);
    await page.getByRole("link", { name: "Older" }).click();
    await expect(page.getByRole("listitem").first()).toHaveText("Post 11");
    await expect(page.getByRole("link")).toHaveText(["Newer"]);
    await expect(page).toHaveURL("/posts?tag=a&page=2");
    expect(await page.evaluate("window.marked")).toBe(true);
    expect((await request.get("/posts?page=0")).status()).toBe(400);
  });

  test("an upload", async ({ page, app }) => {
    await page.goto("/");
    for (const [mimeType, size, message] of [
      ["", 0, "Choose a photo."],
      ["text/plain", 5, "Send a PNG or a JPEG."],
      ["image/png", 2_200_000, "Send at most 2 MB."],
      ["image/png", 5, "Saved me.png."],
    ] as const) {
      const file = { name: "me.png", mimeType, buffer: Buffer.alloc(size, "x") };
      await expect(page.locator(".htmx-added, .htmx-settling")).toHaveCount(0);
      await page.getByLabel("Photo").setInputFiles(size > 0 ? file : []);
      await page.getByRole("button", { name: "Upload" }).click();
      await expect(page.getByRole("status")).toHaveText(message);
    }
    expect(readFileSync(app.path("photo"), "utf8")).toBe("xxxxx");
  });

  test("an HTML e-mail", async ({ page, request, app }) => {
    await request.post("/");
    const { html } = JSON.parse(readFileSync(app.path("mail.json"), "utf8"));
    expect(html).not.toMatch(/<script|<link/);
    await page.setContent(html);
    await expect(page.getByRole("heading")).toHaveText("Welcome, <Ann>");
    await expect(page.getByRole("link")).toHaveCSS("background-color", "rgb(0, 0, 128)");
  });

  test("a modal", async ({ page }) => {
    await page.goto("/");
    const opener = page.getByRole("button", { name: "Read the terms" });
    for (const key of ["Escape", "Enter"]) {
      await opener.click();
      await expect(page.locator("dialog:modal")).toContainText("Be kind.");
      await expect(page.getByRole("button", { name: "Close" })).toBeFocused();
      await page.keyboard.press(key);
      await expect(page.locator("dialog")).toHaveCount(0);
      await expect(opener).toBeFocused();
    }
  });

  test("shutting down cleanly", async ({ app }) => {
    const { origin, stop } = await start(app);
    const headers = { "Content-Type": "application/x-www-form-urlencoded", Expect: "100-continue" };
    const post = request(`${origin}/login`, { method: "POST", headers });
    await once(post, "continue");
    const stopped = stop();
    const port = Number(new URL(origin).port);
    await expect(() => expect(once(connect(port, "127.0.0.1").end(), "connect")).rejects.toThrow()).toPass();
    const [response] = (await once(post.end("user=ann&password=sesame"), "response")) as [IncomingMessage];
    expect([response.statusCode, await stopped]).toEqual([303, 0]);
  });
});
