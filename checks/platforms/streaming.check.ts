import { expect as expectPage } from "@playwright/test";
import { expect, test } from "vitest";
import { outputOf, ship } from "../../framework/build/fixtures/shipping.ts";
import { Scratch } from "../../framework/cli/fixtures/scratch.ts";
import { freePort } from "../../framework/extensions/fixtures/ports.ts";
import { openPage, PLATFORMS, start, startWorker } from "./servers.ts";

const PROJECT = {
  "components/late.html": "{% props text %}<b>{{ text }}</b><style component>b { color: green }</style>",
  "components/page.html": `<!doctype html><html><head></head><body>
    <c-suspense fallback="Wait"><c-late :text="text" /></c-suspense>{% for row in rows %}<i>{{ row }}</i>{% endfor %}
  </body></html>`,
  "app.ts": `import { Hono } from "hono";
    import { autodiscover, componentMiddleware, componentRoutes, registry } from "hono-components";
    await autodiscover();
    async function* rows() { yield* [1, 2]; }
    const later = (fails) => new Promise((resolve, reject) => setTimeout(fails ? reject : resolve, 500, "Late"));
    export default new Hono().use(componentMiddleware()).route("/", componentRoutes()).get("/", (c) =>
      registry.get("page").renderToResponse({ kwargs: { text: later(c.req.query("fails")), rows: rows() }, stream: true }));`,
};

async function serve(target: string): Promise<string> {
  const port = await freePort();
  const platform = PLATFORMS[target];
  const server = `import app from "./app.ts"; const options = { hostname: "127.0.0.1", port: ${port} }; ${platform?.serve};`;
  const project = new Scratch({ ...PROJECT, "server.ts": server });
  outputOf(project.run("build", platform ? "server.ts" : "app.ts", "--target", target));
  const [program = "", ...flags] = platform?.command() ?? [];
  return platform ? start(ship(project), port, program, ...flags, "server.js") : startWorker(ship(project));
}

test.each([...Object.keys(PLATFORMS), "workers"])(
  "a build for %s streams a page, and leaves a failed one unfinished",
  async (target) => {
    const origin = await serve(target);
    const page = await openPage(origin);
    await expectPage(page.locator("b")).toHaveCSS("color", "rgb(0, 128, 0)");
    await expectPage(page.locator("body")).toHaveText("Late12");
    expect(await (await fetch(origin)).text()).toMatch(/Wait.*<i>2<\/i>.*Late/s);

    let text = "";
    const { body } = await fetch(`${origin}/?fails=1`);
    const read = async () => {
      for await (const chunk of (body as ReadableStream).pipeThrough(new TextDecoderStream())) text += chunk;
    };
    // workerd ends the response as if it were whole, so there only the text shows the failure.
    if (target === "workers") await read().catch(() => {});
    else await expect(read()).rejects.toThrow();

    expect(text).toContain("data-hc-broken");
    expect(text).not.toContain("</html>");
  },
);
