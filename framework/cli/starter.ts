// The app that `init` writes.

/** The app itself. `init` will not write it over files that exist. */
export const APP_FILES: Readonly<Record<string, string>> = {
  "components.config.ts": `import { registry } from "hono-components";
import { Gallery } from "hono-components/gallery";

// The server and the hono-components command both load this file, so add filters, tags and extensions here.
export default registry.configure({
  contextBehavior: "isolated",
  strictVariables: true,
  escaping: "context",
  trimTemplates: true,
  // In dev, /components/ext/gallery/ shows each component and its previews.
  extensions: [new Gallery({ layout: "base.html" })],
});
`,

  "app/server.ts": `import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { autodiscover, componentMiddleware, componentRoutes } from "hono-components";
import { Home } from "../components/home.ts";
import registry from "../components.config.ts";

await autodiscover(registry);

const app = new Hono();
app.use(componentMiddleware(registry));
app.route("/", componentRoutes(registry));
app.get("/", Home.asView());

serve({ fetch: app.fetch, port: Number(process.env.PORT ?? 3000) }, ({ port }) => {
  console.log(\`Listening on http://localhost:\${port}\`);
});
`,

  "templates/base.html": `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>{% block title %}My app{% endblock %}</title>
    <link rel="icon" href="data:,">
    {% htmx_script %}
  </head>
  <body>
    <main>{% block content %}{% endblock %}</main>
  </body>
</html>
`,

  "components/home.ts": `import { Component } from "hono-components";

export class Home extends Component {
  static template = \`
    {% extends "base.html" %}
    {% block content %}
      <h1>It works</h1>
      <c-panel title="A counter that the server renders">
        <c-counter />
      </c-panel>
    {% endblock %}\`;

  static css = \`body { font-family: system-ui, sans-serif; max-width: 40rem; margin: 3rem auto; padding: 0 1rem }\`;
}
`,

  "components/panel.html": `{% props title: string %}
<section {% html_attrs attrs class="panel" %}>
  <h2>{{ title }}</h2>
  {{ slot }}
</section>

<style component scoped>
  .panel { border: 1px solid #ccc; border-radius: 0.5rem; padding: 1rem }
  h2 { margin-top: 0 }
</style>

{% preview "Basic" %}
  <c-panel title="Hello">Some content</c-panel>
{% endpreview %}
`,

  "components/counter.ts": `import { Component, ComponentView } from "hono-components";
import { z } from "zod";

export class Counter extends Component<typeof Counter.Kwargs> {
  static Kwargs = z.object({ count: z.number().int().default(0) });

  static template = \`
    <button class="counter" hx-swap="outerHTML"
            hx-get="{{ get_component_url(query={'count': (count + 1)}) }}">
      Clicked {{ count }} time{{ count|pluralize }}
    </button>\`;

  static css = \`.counter { font: inherit; padding: 0.5rem 1rem }\`;

  static js = \`$onComponent((data, { els }) => { els[0].animate({ opacity: [0, 1] }, 150); });\`;

  static View = class extends ComponentView<typeof Counter> {
    get() {
      return this.render({ kwargs: this.query(Counter.Kwargs) });
    }
  };
}
`,
};

/** Files that a project may well have already, in which case its own are kept. */
export const SUPPORT_FILES: Readonly<Record<string, string>> = {
  "tsconfig.json": `{
  "compilerOptions": {
    "target": "es2023",
    "module": "nodenext",
    "types": ["node"],
    "strict": true,
    "noEmit": true,
    "allowImportingTsExtensions": true,
    "skipLibCheck": true,
    "jsx": "react-jsx",
    "jsxImportSource": "hono/jsx"
  }
}
`,
  ".gitignore": "node_modules\n",
};

export const SCRIPTS: Readonly<Record<string, string>> = {
  dev: "hono-components dev app/server.ts",
  start: "tsx app/server.ts",
  check: "hono-components check --types",
  typecheck: "tsc",
};

/** The versions are those that this package is tested with. */
export const PACKAGES = {
  dependencies: ["@hono/node-server", "hono", "hono-components", "htmx.org", "tsx", "zod"],
  devDependencies: ["@types/node", "typescript"],
} as const;
