import { Hono } from "hono";
import { html as honoHtml } from "hono/html";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { Component, componentMiddleware, renderDependencies, Script, Style, safe } from "hono-components";
import { expect, test } from "vitest";
import { linkedUrls, manifestsIn, page, project, shortNames, tags } from "./fixtures/project.ts";

const card = { css: ".card { color: red }", js: "$onComponent(() => console.log('card'))" };
const start = () => project().start({ card, plain: {}, badge: { css: ".badge { top: 0 }" } });

/** Reduces the tags that placement adds to their kinds. */
const outline = (html: string): string =>
  html
    .replace(/<script [^>]*data-hc-wait.*?<\/script>/g, "[browser]")
    .replace(/<script type="application\/json" data-hc>.*?<\/script>/g, "[manifest]")
    .replace(/(?:<script data-hc.*?<\/script>)+/gs, "[js]")
    .replace(/(?:<link data-hc[^>]*>|<style data-hc.*?<\/style>)+/gs, "[css]")
    .replace(/ data-hc-instance="[^"]*"/g, "");

test.each([
  ["auto", page("X"), page("X[js][manifest]", "[browser][css]")],
  ["auto", "X", "X[manifest]"],
  ["document", "X", "[browser][css]X[js][manifest]"],
  ["fragment", page("X"), `${page("X")}[manifest]`],
  ["simple", page("X"), page("X[js]", "[css]")],
  ["prepend", "X", "[js][css]X"],
  ["append", "X", "X[js][css]"],
  [
    "auto",
    "<!-- a -->\n<!DOCTYPE html><title>t</title>X",
    "<!-- a -->\n<!DOCTYPE html><title>t</title>[browser][css]X[js][manifest]",
  ],
  ["auto", "<HTML><BODY>X</BODY >\n</HTML>", "<HTML>[browser][css]<BODY>X[js][manifest]</BODY >\n</HTML>"],
  ["auto", "<header>X</header>", "<header>X</header>[manifest]"],
] as const)("%s places into %j", async (depsStrategy, source, expected) => {
  const html = await start().registry.renderString(source.replace("X", tags("card", "card")), {}, { depsStrategy });
  expect(outline(html)).toBe(expected.replace("X", "<p>card</p><p>card</p>"));
});

test("a page links its assets, a fragment names them, and simple holds them", async () => {
  const { registry, text } = start();
  const urls = linkedUrls(await registry.renderString(page(tags("card"))));
  expect(shortNames(urls)).toEqual(["card.css", "card.js"]);
  expect(await text(urls[0])).toBe(".card{color:red}");
  expect(manifestsIn(await registry.renderString(tags("card")))).toMatchObject([
    { css: [{ url: urls[0] }], js: [{ url: urls[1] }] },
  ]);
  const simple = await registry.renderString(page(tags("card")), {}, { depsStrategy: "simple" });
  expect(simple).toContain(".card{color:red}");
  expect(simple).toContain('console.log("card")');
  expect(simple).not.toMatch(/src=|href=/);
});

test("components with no assets add nothing to a fragment, and only the browser script to a page", async () => {
  const { registry } = start();
  expect(await registry.renderString(tags("plain"))).toBe("<p>plain</p>");
  expect(outline(await registry.renderString(page(tags("plain"))))).toBe(page("<p>plain</p>", "[browser]"));
});

test("the dependency tags say where, and only the first of each counts", async () => {
  const [css, js] = ["{% component_css_dependencies %}", "{% component_js_dependencies %}"];
  const html = await start().registry.renderString(page(`${tags("card")}${js}<hr>${js}${css}`, `${css}<meta>`));
  expect(outline(html)).toBe(page("<p>card</p>[browser][js]<hr>[manifest]", "[css]<meta>"));
});

test.each(["auto", "document", "fragment", "simple", "prepend", "append"] as const)(
  "%s leaves no placeholder in a layout with no components",
  async (depsStrategy) => {
    const source = page("{% component_js_dependencies %}", "{% component_css_dependencies %}");
    const html = await start().registry.renderString(source, {}, { depsStrategy });
    expect(outline(html).replace("[browser]", "")).toBe(page(""));
  },
);

test("end tags in scripts, comments and attributes are not taken for the real ones", async () => {
  const decoys = `<script>"</head></body>"</script><!-- </head></body> --><meta content="></head></body>">`;
  const html = await start().registry.renderString(page(tags("card") + decoys, decoys) + decoys);
  expect(outline(html)).toBe(page(`<p>card</p>${decoys}[js][manifest]`, `${decoys}[browser][css]`) + decoys);
});

test("inlined text stays literal and cannot end its tag", async () => {
  const Media = {
    js: new Script({ content: `say("$& $1 </script><!--")` }),
    css: new Style({ content: `a::after { content: "$& </style>" }` }),
  };
  const html = await project()
    .start({ odd: { Media } })
    .registry.renderString(page(`$& $'${tags("odd")}`));
  expect(html).toContain(`say("$& $1 \\u003c/script>\\u003c!--")`);
  expect(html).toContain(`content: "$& <\\/style>"`);
  expect(outline(html)).toBe(page("$& $'<p>odd</p>[js][manifest]", "[browser][css]"));
});

test("renderDependencies finishes HTML that was put together elsewhere", async () => {
  const { registry } = start();
  const marked = await registry.renderString(tags("card"), {}, { depsStrategy: "ignore" });
  const finished = await registry.renderString(tags("badge", "card"));
  const html = await renderDependencies(page(marked + finished + finished), { registry });
  expect(shortNames(linkedUrls(html)).sort()).toEqual(["badge.css", "card.css", "card.js"]);
  expect(manifestsIn(html)).toHaveLength(1);
  expect(html).not.toContain("<!--");
  expect(outline(await renderDependencies(marked, { registry, depsStrategy: "append" }))).toBe("<p>card</p>[js][css]");
  expect(outline(await renderDependencies(`<ul>${finished}${finished}</ul>`, { registry }))).toMatch(
    /^[^[]*<\/ul>\[manifest\]$/,
  );
});

test("renderDependencies takes a strategy by name, and a hono/html value", async () => {
  class Note extends Component {
    static override template = "<p>note</p>";
    static override css = "p { top: 0 }";
  }
  expect(outline(await renderDependencies(honoHtml`<div>${Note.element()}</div>`, "prepend"))).toBe(
    "[css]<div><p>note</p></div>",
  );
  await expect(renderDependencies("", "fragmnt" as never)).rejects.toThrow('Did you mean "fragment"?');
});

test.each([
  ["auto", page(tags("card"))],
  ["auto", page(tags("plain"))],
  ["auto", tags("card")],
  ["fragment", page(tags("card"))],
  ["simple", page(tags("card"))],
  ["append", tags("card")],
] as const)("what %s has placed in %j passes the middleware unchanged", async (depsStrategy, source) => {
  const { registry } = start();
  const html = await registry.renderString(source, {}, { depsStrategy });
  const app = new Hono().use(componentMiddleware(registry)).get("/", (c) => c.html(html));
  expect(await (await app.request("/")).text()).toBe(html);
});

test("a finished page inside a component gets only what it lacks", async () => {
  const { registry } = project().start({ card, frame: { template: "{{ inner }}", css: "body { top: 0 }" } });
  const inner = safe(await registry.renderString(page(tags("card"))));
  const html = await registry.renderString(`{% component "frame" inner=inner / %}`, { inner });
  expect(shortNames(linkedUrls(html))).toEqual(["card.css", "frame.css", "card.js"]);
  expect(outline(html).match(/\[browser\]|\[manifest\]/g)).toEqual(["[browser]", "[manifest]"]);
});

test("text that looks like our marks does not cost a page its browser script", async () => {
  const text = `<script src="a.js" data-hc-wait="1" data-hc-finalized=""><!--hc-js-->`;
  expect(outline(await start().registry.renderString(page("{{ text }}"), { text }))).toContain("[browser]</head>");
});

test.each(["document", "simple"] as const)("%s gives each tag the nonce of its own request", async (depsStrategy) => {
  const { registry } = start();
  const app = new Hono().use(secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } }));
  const source = page(tags("card"), "{% htmx_script %}");
  app.get("/", async (request) => request.html(await registry.renderString(source, {}, { request, depsStrategy })));
  for (const response of [await app.request("/"), await app.request("/")]) {
    const nonce = /nonce-([^']+)/.exec(response.headers.get("Content-Security-Policy") ?? "")?.[1];
    const opened = (await response.text()).match(/<(?:script|style|link) data-hc[^>]*>/g) ?? [];
    expect(opened.map((tag) => tag.includes(`nonce="${nonce}"`))).toEqual([true, true, true, true]);
  }
});

test.each([
  `<hx-partial hx-target="#a"><p*><b></b></p><script></script><br*></hx-partial><i*></i>`,
  `<ul hx-swap-oob="beforeend:#a"><li*>1<li*>2</ul>`,
  `<div data-hx-swap-oob=innerHTML id="a"><p*></p></div>`,
  `<template><tbody hx-swap-oob="afterbegin:#a"><tr*><td></td></tr></tbody></template>`,
  `<p id="a" hx-swap-oob="true"*><b></b></p><template*><p></p></template><hx-partial></hx-partial>`,
  `<p*> hx-swap-oob="beforeend" <b></b></p>`,
])("a fragment's marks are on what htmx keeps of %s", async (expected) => {
  const { registry } = project().start({ card: { ...card, template: expected.replaceAll("*", "") } });
  const html = await registry.renderString(tags("card"));
  expect(outline(html.replace(/ data-hc-instance="[^"]*"/g, "*"))).toBe(`${expected}[manifest]`);
});
