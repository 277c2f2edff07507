// What the framework costs apart from rendering: compiling, memory over time, and starting.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { Component, ComponentRegistry } from "hono-components";
import workload from "./catalog/catalog.json" with { type: "json" };
import { median } from "./timing.ts";

export async function compileTime(): Promise<void> {
  const times: number[][] = [[], []];
  for (let round = 0; round < 7; round++) {
    for (const [index, size] of [100_000, 1_000_000].entries()) {
      // The round makes the source new to V8's own cache. The branch is not taken, so nothing renders.
      const source = `{% if no %}${round}${workload.template.repeat(size / workload.template.length)}{% endif %}`;
      globalThis.gc?.();
      const start = performance.now();
      await new ComponentRegistry().renderString(source);
      times[index]?.push(performance.now() - start);
    }
  }
  const [small, large] = times.map(median) as [number, number];
  console.log(
    `\ncompile: 100 kB in ${small.toFixed(0)} ms, 1 MB in ${large.toFixed(0)} ms (×${(large / small).toFixed(1)})`,
  );
}

export async function heap(): Promise<void> {
  class Row extends Component {
    static override template = "<li>{{ n }} {{ slot }}</li>";
    static override css = "li { margin: 0 }";
    static override js = "$onComponent(() => {})";
    override async getTemplateData(): Promise<object> {
      return this.kwargs;
    }
  }
  const registry = new ComponentRegistry({
    templates: { page: '{% provide "p" n=n %}<c-row :n>{{ n|add:1 }}</c-row>{% endprovide %}' },
  });
  registry.register("row", Row);
  const sizes: string[] = [];
  for (let n = 1; n <= 1_000_000; n++) {
    await registry.renderTemplate("page", { n });
    if (n !== 10_000 && n % 250_000 !== 0) continue;
    globalThis.gc?.();
    sizes.push(`${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(2)} MB after ${n}`);
  }
  console.log(`\nheap: ${sizes.join(", ")} renders`);
}

const IMPORTS =
  'import { autodiscover, Component, ComponentView, componentMiddleware, componentRoutes, getComponentUrl } from "../../../dist/index.js";';

export async function startUp(): Promise<void> {
  const folder = ".build/startup";
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(`${folder}/components`, { recursive: true });
  const names = Array.from({ length: 500 }, (_item, n) => `part${n}`);
  for (const name of names) {
    const body =
      "static css = 'p { margin: 0 }'; static js = '$onComponent(() => {})'; static View = class extends ComponentView { get() { return this.render(); } };";
    writeFileSync(
      `${folder}/components/${name}.js`,
      `${IMPORTS.replace("../", "../../")} export default class extends Component { ${body} }`,
    );
    writeFileSync(`${folder}/components/${name}.html`, workload.components.card);
  }
  const programs = {
    imports: `await Promise.all(${JSON.stringify(names)}.map((name) => import("./components/" + name + ".js")));`,
    ready: `await autodiscover();
      const response = await new Hono().use(componentMiddleware()).route("/", componentRoutes()).request(getComponentUrl("part7"));
      if (!response.ok) throw new Error(await response.text());`,
  };
  const [imports, ready] = Object.entries(programs).map(([name, program]) => {
    writeFileSync(
      `${folder}/${name}.js`,
      `import { Hono } from "hono"; ${IMPORTS} ${program} console.log(performance.now());`,
    );
    return median(
      Array.from({ length: 5 }, () =>
        Number(execFileSync(process.execPath, [`${name}.js`], { cwd: folder, encoding: "utf8" })),
      ),
    );
  }) as [number, number];
  console.log(
    `\nstartup: 500 components import in ${imports.toFixed(0)} ms; discovered and answering a request after ${ready.toFixed(0)} ms`,
  );
}
