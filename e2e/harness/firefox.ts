// Playwright cannot drive a stock Firefox ESR, and Puppeteer can. This gives Puppeteer's page the part of Playwright's
// interface that the specs for swaps, instances and navigation use.
import { expect } from "@playwright/test";
import type { Browser, Page } from "puppeteer-core";
import { findOnPath } from "./chromium.ts";

export async function launchFirefox(): Promise<Browser> {
  const executablePath = process.env.FIREFOX_PATH ?? findOnPath(["firefox-esr", "firefox"]);
  if (!executablePath) throw new Error("Firefox is not on PATH. Install it, or set FIREFOX_PATH.");
  const { launch } = await import("puppeteer-core");
  return launch({ browser: "firefox", executablePath });
}

export class FirefoxLocator {
  readonly #page: Page;
  /** An expression for the array of its elements. */
  readonly #elements: string;

  constructor(page: Page, elements: string) {
    this.#page = page;
    this.#elements = elements;
  }

  first = () => new FirefoxLocator(this.#page, `${this.#elements}.slice(0, 1)`);
  last = () => new FirefoxLocator(this.#page, `${this.#elements}.slice(-1)`);

  /** Playwright's assertions. As there, all but a count or a list of texts need exactly one element. */
  assertions() {
    const each = (read: string) => expect.poll(() => this.#page.evaluate(`${this.#elements}.map((el) => ${read})`));
    return {
      toHaveCount: (count: number) => each("0").toHaveLength(count),
      toHaveText: (text: string | string[]) =>
        each("el.textContent.replace(/\\s+/g, ' ').trim()").toEqual([text].flat()),
      toHaveCSS: (name: string, value: string) =>
        each(`getComputedStyle(el).getPropertyValue("${name}")`).toEqual([value]),
      toHaveClass: (pattern: RegExp) => each("el.className").toEqual([expect.stringMatching(pattern)]),
      toBeVisible: () => each("el.checkVisibility()").toEqual([true]),
    };
  }
}

export function asPlaywrightPage(page: Page): object {
  return {
    on: (event: "console" | "pageerror", listener: () => void) => page.on(event, listener),
    addInitScript: (source: string) => page.evaluateOnNewDocument(source),
    // The specs route only to turn the browser's cache off.
    route: () => page.setCacheEnabled(false),
    goto: (url: string) => page.goto(url),
    reload: () => page.reload(),
    goBack: () => page.evaluate("history.back()"),
    click: (selector: string) => page.locator(selector).click(),
    evaluate: (expression: string) => page.evaluate(expression),
    locator: (selector: string) =>
      new FirefoxLocator(page, `[...document.querySelectorAll(${JSON.stringify(selector)})]`),
  };
}
