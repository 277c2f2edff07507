import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Scratch } from "./fixtures/scratch.ts";

/** Runs the app as its start script does, and gives its origin. */
async function start(app: Scratch): Promise<string> {
  const [runner, entry] = JSON.parse(app.read("package.json")).scripts.start.split(" ");
  const server = spawn(process.execPath, ["--import", runner, entry], {
    cwd: app.folder,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  return String(line).trim().replace("Listening on ", "");
}

describe("init", () => {
  test("the app passes check and tsc, starts and answers", async () => {
    const app = new Scratch({ "package.json": null });
    expect(app.run("init").status).toBe(0);
    expect(app.run("create", "ui.DatePicker").stdout).toContain("<c-ui.date_picker ");
    app.write("components/home.ts", app.read("components/home.ts").replace("<h1>", '<c-ui.date-picker id="d" /><h1>'));
    expect(app.run("check", "--strict")).toMatchObject({ status: 0, stdout: expect.stringContaining("4 components") });
    expect(app.node("node_modules/typescript/bin/tsc")).toMatchObject({ status: 0, stdout: "" });

    const origin = await start(app);
    const page = await (await fetch(origin)).text();
    expect(page).toContain("Clicked 0 times");
    expect(page).toContain("<h2>DatePicker</h2>");
    const assets = Array.from(page.matchAll(/(?:src|href)="(\/[^"]+)"/g), ([, url]) => url);
    expect(assets.some((url) => url?.includes("htmx"))).toBe(true);
    for (const url of assets) expect((await fetch(origin + url)).status).toBe(200);
    const next = await fetch(origin + /hx-get="([^"]+)"/.exec(page)?.[1], { headers: { "HX-Request": "true" } });
    expect(await next.text()).toContain("Clicked 1 time\n");
  }, 180_000);

  test("it keeps what the project has, and says what it adds", () => {
    const dependencies = { "hono-components": "file:../hono-components-0.1.0.tgz", left: "1.0.0" };
    const manifest = { name: "mine", scripts: { start: "node x" }, dependencies, devDependencies: { zod: "4.0.0" } };
    const app = new Scratch({ "package.json": JSON.stringify(manifest, null, "\t"), "tsconfig.json": "{}" });
    const { stdout } = app.run("init");
    expect(stdout).toContain("added to dependencies: @hono/node-server, hono, htmx.org, tsx\n");
    expect(stdout).toContain("Kept your tsconfig.json");
    expect(JSON.parse(app.read("package.json"))).toMatchObject({ ...manifest, type: "module" });
    expect(app.read("package.json")).toContain('\n\t"name"');
    expect(app.read("tsconfig.json")).toBe("{}");
  });

  test("it writes nothing if a file is in the way, unless forced", () => {
    const app = new Scratch({ "package.json": "{}", "app/server.ts": "mine" });
    expect(app.run("init")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("app/server.ts already exists"),
    });
    expect(app.run("init", "--force", "--dry-run").stdout).toContain("Would overwrite app/server.ts");
    expect([app.read("package.json"), existsSync(join(app.folder, "components"))]).toEqual(["{}", false]);
    expect(app.run("init", "--force").status).toBe(0);
    expect(app.read("app/server.ts")).toContain("autodiscover");
  });

  test("it turns a CommonJS project into modules only while that has no code", () => {
    const manifest = '{ "type": "commonjs" }';
    expect(new Scratch({ "package.json": manifest }).run("init").stdout).toContain('changed the type to "module"');
    expect(new Scratch({ "package.json": manifest, "index.js": "" }).run("init").status).toBe(1);
  });

  test("it takes a new folder", () => {
    const app = new Scratch();
    expect(app.run("init", "My Shop").status).toBe(0);
    expect(JSON.parse(app.read("My Shop/package.json"))).toMatchObject({ name: "my-shop", type: "module" });
  });
});

describe("create", () => {
  test("--dry-run writes nothing, and only --force overwrites", () => {
    const app = new Scratch();
    expect(app.run("create", "card", "--dry-run").stdout).toContain("Would create components/card/card.ts");
    expect(existsSync(join(app.folder, "components"))).toBe(false);
    app.write("components/card/card.css", "mine");
    expect(app.run("create", "card").status).toBe(1);
    expect([app.read("components/card/card.css"), existsSync(join(app.folder, "components/card/card.ts"))]).toEqual([
      "mine",
      false,
    ]);
    expect(app.run("create", "card", "--force").status).toBe(0);
    expect(app.read("components/card/card.css")).toContain(".card");
  });

  test("it follows dirs and --path, and discovery finds the name that it promised", () => {
    const app = new Scratch({ "components.config.ts": 'export default { dirs: ["src/ui"] };' });
    expect(app.run("create", "step-1").stdout).toContain("<c-step_1 ");
    expect(app.run("create", "component", "--path", "src/ui/forms").stdout).toContain("<c-forms.component ");
    expect(app.run("create", "far", "--path", "elsewhere").stdout).toContain("Discovery does not look there");
    expect(app.json("list")).toMatchObject([{ name: "forms.component" }, { name: "step_1" }]);
  });

  test.each(["../up", "1st", "dynamic", "chip"])("it refuses %s", (name) => {
    const app = new Scratch({ "components/chip.html": "" });
    expect(app.run("create", name)).toMatchObject({ status: 1, stdout: "" });
  });
});
