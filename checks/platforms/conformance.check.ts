import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { NO_EVAL, outputOf, ship } from "../../framework/build/fixtures/shipping.ts";
import { Scratch } from "../../framework/cli/fixtures/scratch.ts";
import { read, root } from "../checkout.ts";

interface Case {
  readonly name: string;
  readonly html?: string;
  readonly error?: unknown;
  readonly mentions?: string[];
}

const load = (name: string) => JSON.parse(read(`framework/conformance/${name}.json`));

const ofTranslation = ([language, template, data, html]: [string, string, object, string | null]) => ({
  name: `${language} ${template}`,
  settings: { language, localeDirs: ["catalogues"] },
  context: { when: { $date: "2024-03-05T14:30:00Z" }, ...data },
  template,
  ...(html === null ? { error: true } : { html }),
});

const cases: Case[] = [
  ...["language", "filters", "components"].flatMap(load),
  ...load("translation").map(ofTranslation),
];

/** Each case has a registry of its own, whose components take the general path, or are linked where they can be. */
const APP = `import { Component, ComponentRegistry, safe } from "hono-components";
const cases = JSON.parse(${JSON.stringify(JSON.stringify(cases))}, (_key, value) =>
  value?.$date !== undefined ? new Date(value.$date) : value?.$safe === undefined ? value : safe(value.$safe));

function classOf(spec, isPlain) {
  const Plain = Object.assign(class extends Component {}, { template: spec.template, Defaults: spec.defaults });
  if (isPlain && !(spec.data || spec.inject || /\\b(?:kw)?args\\b/.test(spec.template))) return Plain;
  return class extends Plain {
    getTemplateData() {
      const data = { ...this.kwargs, args: this.args, kwargs: this.kwargs, ...spec.data };
      for (const [name, parameters] of Object.entries(spec.inject ?? {})) data[name] = this.inject(...parameters);
      return data;
    }
  };
}

const registries = cases.map((each) => {
  const registry = new ComponentRegistry({ ...each.settings, templates: { ...each.templates, "<string>": each.template } });
  for (const [name, spec] of Object.entries(each.components ?? {})) registry.register(name, classOf(spec, PLAIN && !each.error));
  return registry;
});

export const render = () => Promise.all(registries.map((registry, at) =>
  registry.renderTemplate("<string>", cases[at].context, { depsStrategy: "simple" }).catch(({ code, reason }) => ({ code, reason }))));`;

test.each([false, true])(
  "every conformance case holds in a build that may not generate code (plain: %s)",
  (isPlain) => {
    const project = new Scratch({ "app.js": APP.replace("PLAIN &&", `${isPlain} &&`) });
    cpSync(join(root, "framework/conformance/locale"), join(project.folder, "catalogues"), { recursive: true });
    outputOf(project.run("build", "app.js"));
    const script = `console.log(JSON.stringify(await (await import(${JSON.stringify(join(ship(project), "app.js"))})).render()))`;
    const results = JSON.parse(outputOf(project.node(NO_EVAL, "--input-type=module", "--eval", script)));
    expect(results).toHaveLength(cases.length);
    for (const [at, { name, html, error, mentions = [] }] of cases.entries()) {
      if (!error) expect.soft(results[at], name).toBe(html);
      else expect.soft(results[at].code, name).toMatch(/^(?!render_failed|not_compiled|not_built)/);
      for (const word of mentions) expect.soft(results[at].reason, name).toContain(word);
    }
  },
);
