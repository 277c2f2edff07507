import { button, expect, field, link, names, rows, test, toasts } from "./test.ts";

test.use({ javaScriptEnabled: false, reducedMotion: "reduce" });

test("the list pages, searches, sorts and updates", async ({ page, addContact }) => {
  await addContact({ name: "Ann Plainform" });
  await addContact({ name: "Bob Plainform" });
  await page.goto("/");
  const firstPage = await rows(page).evaluateAll((all) => all.map(({ id }) => id));
  await link(page, "More contacts").click();
  await expect(rows(page)).toHaveCount(40);
  expect(firstPage).not.toContain(await rows(page).first().getAttribute("id"));

  await page.getByRole("searchbox").fill("plainform");
  await button(page, "Search").click();
  await link(page, "Name").click();
  await expect(names(page)).toHaveText(["Bob Plainform", "Ann Plainform"]);
  await field(page, "Select Ann Plainform").check();
  await field(page, "New status").selectOption("active");
  await button(page, "Apply").click();
  await expect(rows(page)).toContainText(["Lead", "Active"]);
});

test("a contact is edited, given a note and deleted", async ({ page, addContact, expectedErrors }) => {
  expectedErrors.push(/status of 422/);
  const path = await addContact({ name: "No Script", country: "France", city: "Lyon" });
  await page.goto(path);
  await link(page, "Edit").click();
  await field(page, "Name").fill("Still No Script");
  await field(page, "Country").selectOption("Canada");
  await button(page, "Save").click();
  await expect(field(page, "City")).toHaveAccessibleDescription("Choose a city in this country.");
  await field(page, "City").selectOption("Toronto");
  await button(page, "Save").click();
  await expect(page).toHaveURL(path);
  await expect(page.getByText("Toronto, Canada")).toBeVisible();
  await expect(toasts(page)).toContainText("Saved Still No Script.");

  await page.getByRole("tab", { name: "Notes" }).click();
  await field(page, "New note").fill("By post");
  await button(page, "Add note").click();
  await expect(page.getByRole("tabpanel").getByRole("listitem")).toContainText(["By post"]);
  await link(page, "Delete").click();
  await button(page, "Delete").click();
  await expect(toasts(page)).toContainText("Deleted Still No Script.");
});
