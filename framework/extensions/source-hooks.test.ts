import { ComponentExtension, checkTemplates } from "hono-components";
import { expect, test } from "vitest";
import { linkedUrls, page, project } from "../assets/fixtures/project.ts";

type Loaded = { name: string; content: string };

function app(calls: string[] = [], failures = 0) {
  class Slow extends ComponentExtension {
    override async onTemplateLoaded({ name, content }: Loaded) {
      calls.push(name);
      if (failures-- > 0) throw new Error("Not today");
      return content.replace("WORD", "{{ word }}");
    }
    override onCssLoaded = ({ content }: Loaded) => Promise.resolve(content.replace("RED", "red"));
  }
  class Quick extends ComponentExtension {
    override onCssLoaded = ({ content }: Loaded) => content.replace("red", "green");
  }
  const components = {
    outer: { template: '<div><c-inner word="a" /><c-inner word="b" /></div>' },
    inner: { template: "<i>WORD</i>", css: "i { color: RED }" },
  };
  return project().start(components, { extensions: [Slow, Quick], templateDirs: [] });
}

test("async source hooks run once for each class, in order with the others", async () => {
  const calls: string[] = [];
  const { registry } = app(calls);
  const render = () => registry.renderString(page("<c-outer />"));
  const pages = [...(await Promise.all([render(), render()])), await render()];
  for (const html of pages) expect(html).toContain("<div><i>a</i><i>b</i></div>");
  expect(calls).toEqual(["outer", "inner"]);
  expect(await app().text(linkedUrls(pages[0] as string)[0])).toBe("i{color:green}");
});

test("a hook that fails is reported, and tried again", async () => {
  const { registry } = app([], 2);
  await expect(registry.renderString("{% component name word='a' / %}", { name: "inner" })).rejects.toThrow(
    "Not today",
  );
  expect((await checkTemplates(registry)).map(({ message }) => message)).toEqual(["Not today"]);
  expect(await checkTemplates(registry)).toEqual([]);
});
