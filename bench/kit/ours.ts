import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { autodiscover, Component, ComponentRegistry, ComponentView } from "hono-components";
import { z } from "zod";
import type { Person } from "./data.ts";
import workload from "./kit.json" with { type: "json" };

type Escaping = "html" | "context";

const FOLDER = ".build/kit";

const SCHEMAS: Record<string, z.ZodType> = {
  table: z.object({}),
  row: z.object({ person: z.object({ id: z.number(), name: z.string(), email: z.string(), active: z.boolean() }) }),
  cell: z.object({}),
  link: z.object({ href: z.string() }),
  badge: z.object({ tone: z.enum(["ok", "off"]).default("off") }),
  button: z.object({ variant: z.enum(["plain", "quiet", "danger"]).default("plain"), icon: z.string().optional() }),
  icon: z.object({ name: z.string() }),
};

/** A registry with the page, and the View whose URL is on each row. */
function kitRegistry(dirs: string[], escaping: Escaping): ComponentRegistry {
  class Removal extends Component {
    static override template = "";
    static override View = class extends ComponentView<typeof Removal> {
      static override path = workload.view.path;
      delete(): Response | Promise<Response> {
        return this.render();
      }
    };
  }
  const registry = new ComponentRegistry({
    dirs,
    contextBehavior: "isolated",
    strictVariables: true,
    escaping,
    templates: { page: workload.template },
  });
  registry.register(workload.view.name, Removal);
  return registry;
}

async function discovered(escaping: Escaping): Promise<ComponentRegistry> {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, source] of Object.entries(workload.components)) writeFileSync(`${FOLDER}/${name}.html`, source);
  const registry = kitRegistry([FOLDER], escaping);
  await autodiscover(registry);
  return registry;
}

/** The same markup and CSS, with a schema in place of `props`, and with `getTemplateData` and a script. */
function ofClasses(escaping: Escaping): ComponentRegistry {
  const registry = kitRegistry([], escaping);
  for (const [name, source] of Object.entries(workload.components)) {
    const [markup, css = null] = source.replace(/{% props .*?%}/, "").split(/<style component scoped>|<\/style>/);
    class Part extends Component {
      static override Kwargs = SCHEMAS[name];
      static override template = markup;
      static override css = css;
      static override scopedCss = css !== null;
      static override js = `$onComponent((data, { els }) => { els[0].dataset.started = "${name}"; });`;
      override getTemplateData(): object {
        return { ...this.kwargs };
      }
    }
    registry.register(name, Part);
  }
  return registry;
}

const engineOf =
  (registry: ComponentRegistry) =>
  (rows: Person[]): Promise<string> =>
    registry.renderTemplate("page", { rows });

export const asTemplates = engineOf(await discovered("html"));
export const asTemplatesByContext = engineOf(await discovered("context"));
export const asClasses = engineOf(ofClasses("html"));
export const asClassesByContext = engineOf(ofClasses("context"));
