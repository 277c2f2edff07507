import { button, expect, field, link, names, test, toasts, total } from "./test.ts";

test("the modal checks fields as you go, cascades its selects and adds", async ({
  page,
  addContact,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 422/);
  await addContact({ name: "First Owner", email: "taken@example.com" });
  await page.goto("/");
  const before = await total(page);
  await link(page, "New contact").click();
  await expect(field(page, "Name")).toBeFocused();

  const email = field(page, "Email");
  await email.fill("Taken@example.com");
  await email.press("Tab");
  await expect(email).toHaveAccessibleDescription("First Owner already has this email.");
  await expect(email).toHaveAttribute("aria-invalid", "true");
  await email.fill("modal@example.com");
  await expect(email).not.toHaveAttribute("aria-invalid");

  await field(page, "Country").selectOption("Sweden");
  await expect(field(page, "City").locator("option")).toHaveText(["None", "Göteborg", "Malmö", "Stockholm"]);
  await field(page, "City").selectOption("Malmö");
  await button(page, "Add contact").click();
  await expect(field(page, "Name")).toHaveAccessibleDescription("Enter a name.");
  await expect(field(page, "Name")).toBeFocused();
  await expect(field(page, "City")).toHaveValue("Malmö");

  await page.keyboard.type("Måns Modal");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Måns Modal");
  await expect(page.getByText("Malmö, Sweden")).toBeVisible();
  await expect(toasts(page)).toContainText("Added Måns Modal.");
  await page.reload();
  await expect(toasts(page)).not.toContainText("Added");
  await page.goBack();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("People");
  await expect(page.locator("dialog")).toHaveCount(0);
  expect(await total(page)).toBe(before + 1);
});

test("click to edit cancels and saves in place, and Back shows the change", async ({ page, addContact }) => {
  await addContact({ name: "Ed Itable" });
  await page.goto("/?q=itable");
  await names(page).click();
  await link(page, "Edit").click();
  await field(page, "Name").fill("Not Kept");
  await button(page, "Cancel").click();
  await expect(link(page, "Edit")).toBeFocused();

  await page.keyboard.press("Enter");
  await expect(field(page, "Name")).toHaveValue("Ed Itable");
  await field(page, "Name").fill("Edda <i> Itable");
  await field(page, "Phone").fill("+1 202 555 0142");
  await button(page, "Save").click();
  await expect(page.getByRole("tabpanel")).toContainText("+1 202 555 0142");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Edda <i> Itable");
  await expect(page).toHaveTitle("Edda <i> Itable · Contacts");
  await page.goBack();
  await expect(names(page)).toHaveText(["Edda <i> Itable"]);
});

test("tabs load when chosen, by arrow keys too, and have addresses", async ({ page, addContact }) => {
  await addContact({ name: "Col League", company: "Tabworks" });
  const path = await addContact({ name: "Tab Ber", company: "Tabworks" });
  expect(await (await page.goto(path))?.text()).not.toContain("Col League");
  const panel = page.getByRole("tabpanel");
  await page.getByRole("tab", { name: "Details" }).press("ArrowRight");
  await field(page, "New note").fill("Likes <tea>");
  await button(page, "Add note").click();
  await expect(panel.getByRole("listitem")).toContainText(["Likes <tea>"]);
  await expect(field(page, "New note")).toBeFocused();
  await page.getByRole("tab", { name: "Colleagues" }).click();
  await expect(panel).toContainText("Col League");
  await expect(page).toHaveURL(`${path}?tab=colleagues`);

  await page.reload();
  await expect(panel).toContainText("Col League");
  await page.goBack();
  await expect(panel).toContainText("Likes <tea>");
  await page.getByRole("tab", { name: "Notes" }).press("Home");
  await expect(link(page, "Edit")).toBeVisible();
});

test("the clock is an island that loads in view, and toasts leave by themselves", async ({ page, addContact }) => {
  const path = await addContact({ name: "Perth Person", country: "Australia", city: "Perth" });
  const scripts: string[] = [];
  page.on("request", (request) => request.url().includes("clock") && scripts.push(request.url()));
  await page.clock.install({ time: "2030-01-01T00:00:00Z" });
  await page.setViewportSize({ width: 400, height: 300 });
  await page.goto(`${path}/edit`);
  await button(page, "Save").click();
  await page.waitForURL(path);
  await expect(toasts(page)).toContainText("Saved");
  await page.clock.runFor(6000);
  await expect(toasts(page)).not.toContainText("Saved");
  expect(scripts).toEqual([]);

  await link(page, "Edit").scrollIntoViewIfNeeded();
  await expect(page.getByText("Tuesday 08:00")).toBeVisible();
  expect(scripts).toHaveLength(1);
});

test("a contact deleted in one tab is a toast, then a 404, in another", async ({
  page,
  context,
  addContact,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 404/);
  const path = await addContact({ name: "Two Tabs" });
  await page.goto(path);
  const other = await context.newPage();
  await other.goto(path);
  await link(other, "Delete").click();
  await button(other, "Delete").click();
  await expect(toasts(other)).toContainText("Deleted Two Tabs.");

  await page.getByRole("tab", { name: "Colleagues" }).click();
  await expect(toasts(page)).toContainText("This contact does not exist");
  await expect(page).toHaveURL(path);
  expect((await page.reload())?.status()).toBe(404);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Not found");
});
