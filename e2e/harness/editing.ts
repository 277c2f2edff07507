// A scratch project for the specs that edit files under an open page.
import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Page } from "@playwright/test";
import { test as base, expect } from "./test.ts";

export class Project {
  readonly root: string = realpathSync(mkdtempSync(join(tmpdir(), "hc-edit-")));

  path(name: string): string {
    return join(this.root, name);
  }

  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  }

  /** Saves as vim and JetBrains editors do: the name is briefly missing, and then leads to another file. */
  saveByRename(name: string, text: string): void {
    this.write({ [`${name}.tmp`]: text });
    renameSync(this.path(name), this.path(`${name}~`));
    renameSync(this.path(`${name}.tmp`), this.path(name));
    this.remove(`${name}~`);
  }

  remove(name: string): void {
    rmSync(this.path(name), { recursive: true, force: true });
  }
}

export const test = base.extend<{ project: Project }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
  project: async ({}, use) => {
    const project = new Project();
    await use(project);
    project.remove(".");
  },
});

/** Marks the open document, and gives a check that no reload has replaced it. */
export async function markDocument(page: Page): Promise<() => Promise<void>> {
  await page.evaluate("window.marked = true");
  return async () => expect(await page.evaluate("window.marked")).toBe(true);
}
