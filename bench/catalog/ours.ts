import type { ComponentClass, RegistrySettings } from "hono-components";
import { z } from "zod";
import { registryOf } from "../registry.ts";
import workload from "./catalog.json" with { type: "json" };
import type { Catalog } from "./data.ts";

const SCHEMAS: Record<string, z.ZodType> = {
  layout: z.object({ title: z.string() }),
  card: z.object({ id: z.number(), title: z.string() }),
  badge: z.object({ tone: z.enum(["ok", "warn"]), label: z.string() }),
  price: z.object({ amount: z.number(), currency: z.string() }),
  button: z.object({ id: z.number(), disabled: z.boolean() }),
};

const ISOLATED: RegistrySettings = { contextBehavior: "isolated" };
const DJANGO: RegistrySettings = { contextBehavior: "django" };

function engine(
  settings: RegistrySettings,
  extend?: (name: string, base: ComponentClass) => ComponentClass,
  components: Record<string, string> = workload.components,
) {
  const registry = registryOf(components, { ...settings, templates: { page: workload.template } }, extend);
  return (catalog: Catalog): Promise<string> => registry.renderTemplate("page", catalog);
}

export const isolated = engine(ISOLATED);

export const byContext = engine({ ...ISOLATED, escaping: "context" });

export const django = engine(DJANGO);

export const checked = engine(DJANGO, (name, base) => Object.assign(base, { Kwargs: SCHEMAS[name] }));

/** Every component has CSS, a script, and its kwargs as the script's data. */
export const withAssets = engine(
  ISOLATED,
  (name, base) =>
    class extends base {
      static override css = `.${name} { margin: 0 }`;
      static override js = "$onComponent((data, { els }) => { els[0].title = data.id ?? ''; });";
      override getJsData(): object {
        return this.kwargs;
      }
    },
);

export const withAsyncCards = engine(ISOLATED, (name, base) =>
  name === "card"
    ? class extends base {
        override async getTemplateData(): Promise<object> {
          return this.kwargs;
        }
      }
    : base,
);

/** The same markup from components that declare props, and print `attrs` and `slot`. */
export const light = engine(ISOLATED, undefined, {
  ...workload.components,
  badge: '{% props tone label %}<span class="badge {{ tone }}"{{ attrs }}>{{ label }}</span>',
  price: '{% props amount currency="EUR" %}<b class="price">{{ amount }} {{ currency }}</b>',
  button:
    '{% props id %}<button hx-post="/cart/{{ id }}"{% if attrs.disabled %} {{ attrs }}{% endif %}>{{ slot }}</button>',
});
