// Plays random sequences on a page whose components have assets, and on the same page without. Both must end alike.
import type { Page } from "@playwright/test";
import fc from "fast-check";
import { expect, test } from "../harness/test.ts";
import { Site } from "./site.ts";

const SEED = Number(process.env.SEED ?? 14);
const RUNS = Number(process.env.SEQUENCES ?? 5);
const NAMES = ["red", "green", "blue"];

/** "inner" is inside "outer". */
const place = fc.constantFrom("outer", "inner", "aside");
const request = fc.record({
  target: place,
  swap: fc.constantFrom("innerHTML", "outerHTML", "beforeend", "afterbegin"),
  component: fc.option(fc.constantFrom(...NAMES), { freq: 2 }),
  outOfBand: fc.option(place, { freq: 2 }),
  pushes: fc.constantFrom(false, false, true),
  /** How many steps later the server answers. */
  delay: fc.constantFrom(0, 0, 0, 1, 3),
});
const step = fc.oneof(
  { weight: 7, arbitrary: request },
  { weight: 1, arbitrary: fc.constant("back" as const) },
  { weight: 1, arbitrary: fc.record({ assetsOf: fc.constantFrom(...NAMES) }) },
);

type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never;
type Request = Extract<Step, { swap: string }>;

const isRequest = (one: Step): one is Request => typeof one === "object" && "swap" in one;

function answerTo({ target, swap, component, outOfBand }: Request, index: number): string {
  const inside = (id: string, text: string) => text + (id === "outer" ? `<div id="inner">${index}</div>` : "");
  const content = `<p>${index}</p>${component ? `<c-${component} />` : ""}`;
  const whole = inside(target, content);
  const main = { outerHTML: `<div id="${target}">${whole}</div>`, innerHTML: whole }[swap as string] ?? content;
  return main + (outOfBand ? `<div hx-swap-oob="beforeend:#${outOfBand}"><i>${index}</i></div>` : "");
}

function bodyFor(steps: Step[]): string {
  const buttons = steps.map((one, index) => {
    if (!isRequest(one)) return "";
    const push = one.pushes ? `hx-push-url="/pushed/${index}"` : "";
    return `<button id="go${index}" hx-get="/answer/${index}" hx-target="#${one.target}" hx-swap="${one.swap}" ${push}></button>`;
  });
  return `${buttons.join("")}<main><div id="outer"><div id="inner"></div></div><div id="aside"></div></main>`;
}

const END_STATE = `({
  path: location.pathname,
  html: document.querySelector("main").innerHTML.replace(/ (class|data-[a-z-]+)="[^"]*"/g, ""),
})`;

async function play(page: Page, site: Site, steps: Step[], hasAssets: boolean): Promise<unknown> {
  const assets = new Map(NAMES.map((name) => [name, site.hold(new RegExp(`/${name}_.*\\.css$`))]));
  const answers = steps.map((_, index) => site.hold(new RegExp(`^/answer/${index}$`)));
  for (const name of NAMES) {
    if (hasAssets) site.widget(name);
    else site.define(name, { template: `<div>${name}</div>` });
  }
  for (const [index, one] of steps.entries()) {
    if (isRequest(one)) site.fragment(`/answer/${index}`, answerTo(one, index));
  }
  site.page("/pushed/:index", bodyFor(steps));
  await site.open(bodyFor(steps));

  const due = new Map<number, number>();
  let pushed = 0;
  const answer = async (now: number) => {
    for (const [index, time] of due) {
      if (time > now) continue;
      due.delete(index);
      answers[index]?.();
      await site.arrival(`/answer/${index}`);
      if ((steps[index] as Request).pushes) pushed++;
    }
  };
  const idle = () => site.until(`!document.querySelector(".htmx-request, .htmx-added, .htmx-settling")`);
  const loadAssets = async () => {
    for (const release of assets.values()) release();
    await idle();
  };
  for (const [index, one] of steps.entries()) {
    if (isRequest(one)) {
      await page.evaluate(`go${index}.click()`);
      due.set(index, index + one.delay);
    } else if (one !== "back") assets.get(one.assetsOf)?.();
    else {
      await answer(Number.POSITIVE_INFINITY);
      // Back leads elsewhere while a URL that is due has not been pushed, so the visitor waits for that.
      const lastPush = steps.slice(0, index).findLastIndex((earlier) => isRequest(earlier) && earlier.pushes);
      if (pushed && (await page.evaluate("location.pathname")) !== `/pushed/${lastPush}`) await loadAssets();
      if (steps.slice(0, index).some((earlier) => isRequest(earlier) && earlier.pushes && earlier.delay)) {
        await loadAssets();
      }
      if ((await page.evaluate("location.pathname")) !== "/") {
        await page.evaluate(`self.left = document.querySelector("main"); history.back()`);
        await site.until("!left.isConnected");
        await idle();
      }
    }
    await answer(index);
  }
  await answer(Number.POSITIVE_INFINITY);
  await loadAssets();
  if (hasAssets) {
    await expect(page.locator(".widget:not(.started)")).toHaveCount(0);
    const running = await page.evaluate("HonoComponents.instances().length");
    expect([running, await page.evaluate("unstyledFrames")]).toEqual([await page.locator(".widget").count(), 0]);
  }
  return page.evaluate(END_STATE);
}

for (const [run, steps] of fc
  .sample(fc.array(step, { minLength: 9, maxLength: 12 }), { seed: SEED, numRuns: RUNS })
  .entries()) {
  test(`sequence ${run} of seed ${SEED} ends as it would with no assets`, async ({ context, htmxPackage, listen }) => {
    test.slow();
    const ends: unknown[] = [];
    for (const hasAssets of [false, true]) {
      const page = await context.newPage();
      const site = new Site(page, htmxPackage, listen);
      site.registry.configure({ assetTimeout: 60_000 });
      ends.push(await play(page, site, steps, hasAssets));
      await page.close();
    }
    expect(ends[1], JSON.stringify(steps)).toEqual(ends[0]);
  });
}
