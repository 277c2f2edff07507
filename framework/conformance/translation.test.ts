import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ComponentRegistry, TemplateError } from "hono-components";
import { describe, expect, test } from "vitest";

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const cases: [string, string, object, string | null][] = JSON.parse(readFileSync(beside("translation.json"), "utf8"));
const registry = new ComponentRegistry({ localeDirs: [beside("locale")] });

test.each(cases)("in %s, %s with %j prints as in Django", async (language, source, data, expected) => {
  const html = registry.renderString(source, { when: new Date("2024-03-05T14:30:00Z"), ...data }, { language });
  if (expected === null) await expect(html).rejects.toThrow(TemplateError);
  else expect(await html).toBe(expected);
});

const DJANGO = "/usr/lib/python3/dist-packages/django";

const isInstalled = existsSync(DJANGO) && existsSync("/usr/bin/msgfmt");

describe.runIf(isInstalled || process.env.CI)("Debian's Django", () => {
  test("prints what the cases say", () => {
    const printed = execFileSync("/usr/bin/python3", [beside("translation.py")], { encoding: "utf8" });
    expect(JSON.parse(printed)).toEqual(cases.map(([, , , expected]) => expected));
  });

  test("has only catalogues that load", async () => {
    const apps = readdirSync(`${DJANGO}/contrib`).map((name) => `${DJANGO}/contrib/${name}/locale`);
    const localeDirs = [`${DJANGO}/conf/locale`, ...apps.filter((folder) => existsSync(folder))];
    const django = new ComponentRegistry({ localeDirs });
    const folders = localeDirs.flatMap((folder) => readdirSync(folder)).filter((name) => /^[a-z][^.]+$/.test(name));
    const source = "{% blocktrans count size=5 %}{{ size }} byte{% plural %}-{% endblocktrans %} {% trans 'Monday' %}";
    const printed = new Map<string, string>();
    for (const language of new Set(folders)) printed.set(language, await django.renderString(source, {}, { language }));
    expect(new Set(printed.values()).size).toBeGreaterThan(70);
    expect(printed.get("pl")).toMatch(/ poniedziałek$/i);
  });
});
