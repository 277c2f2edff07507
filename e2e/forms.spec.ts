import { Hono } from "hono";
import { Component, ComponentRegistry, ComponentView, componentMiddleware, componentRoutes } from "hono-components";
import { z } from "zod";
import { expect, test } from "./harness/test.ts";

const Post = z.object({ comment: z.string().max(5), days: z.array(z.boolean()), pinned: z.stringbool() });

for (const sending of [
  "hx-post",
  'method="post" action',
  'method="post" enctype="multipart/form-data" action',
  "action",
]) {
  test(`line breaks, a direction and boxes arrive alike by ${sending}`, async ({ page, listen, htmxPackage }) => {
    let received: unknown;
    class Editor extends Component {
      static template = `<!doctype html><html><head>{% htmx_script package="${htmxPackage}" %}</head><body>
        <form ${sending}="{{ get_component_url() }}">
          <textarea name="comment" dirname="comment.dir"></textarea><input type="checkbox" name="pinned">
          {% for day in "012" %}<input type="checkbox" name="days[{{ day }}]">{% endfor %}<button>Save</button>
        </form></body></html>`;
      static View = class extends ComponentView {
        post = async () => {
          const { data, errors } = await this.form(Post);
          received = data ?? errors;
          return this.request.text("Saved");
        };
        get = this.post;
      };
    }
    const registry = new ComponentRegistry();
    registry.register("editor", Editor);
    const app = new Hono().use(componentMiddleware(registry)).route("/", componentRoutes(registry));
    await page.goto(await listen(app.get("/", () => Editor.renderToResponse())));
    await page.fill("textarea", "ab\ncd");
    await page.check('[name="days[2]"]');
    await page.click("button");
    await expect.poll(() => received).toEqual({ comment: "ab\ncd", days: [false, false, true], pinned: false });
  });
}
