import { ComponentRegistry } from "hono-components";
import { expect, test } from "vitest";

const print = (timeZone, filters, v, a) =>
  new ComponentRegistry({ timeZone }).renderString(`{{ v|${filters} }}`, { v, a });

test.each([
  ["Europe/Oslo", "2024-03-31T00:59:59Z", "2024-03-31T01:59:59+01:00 CET 0 3600"],
  ["Europe/Oslo", "2024-03-31T01:00:00Z", "2024-03-31T03:00:00+02:00 CEST 1 7200"],
  ["America/New_York", "2024-11-03T05:30:00Z", "2024-11-03T01:30:00-04:00 EDT 1 -14400"],
  ["America/New_York", "2024-11-03T06:30:00Z", "2024-11-03T01:30:00-05:00 EST 0 -18000"],
  ["Australia/Sydney", "2023-12-31T13:00:00Z", "2024-01-01T00:00:00+11:00 AEDT 1 39600"],
  ["Asia/Kathmandu", "2024-01-01T00:00:00Z", "2024-01-01T05:45:00+05:45 +0545 0 20700"],
])("shows the clocks of %s at %s", async (timeZone, instant, html) => {
  expect(await print(timeZone, "date:'c T I Z'", new Date(instant))).toBe(html);
});

test.each([
  ["jS t L U", "9th 31 True 1709993045"],
  ["r", "Sat, 09 Mar 2024 15:04:05 +0100"],
  ["h A f u O", "03 PM 3:04 120000 +0100"],
  ["\\Y\\e\\s Y\\", "Yes 2024\\"],
])("formats %s", async (format, html) => {
  expect(await print("Europe/Oslo", "date:a", new Date("2024-03-09T14:04:05.120Z"), format)).toBe(html);
});

test.each([
  ["2024-03-09", "2024-03-09T00:00:00-05:00"],
  ["2024-07-09 15:04:05", "2024-07-09T15:04:05-04:00"],
  ["2024-03-09T15:04:05.5Z", "2024-03-09T10:04:05.500000-05:00"],
  ["2024-03-09 15:04+01", "2024-03-09T09:04:00-05:00"],
  ["2024-03-10T02:30", "2024-03-10T03:30:00-04:00"],
  ["2024-11-03T01:30", "2024-11-03T01:30:00-04:00"],
  ["2024-02-30", ""],
  ["March 9, 2024", ""],
  [1709993045000, ""],
  [new Date(Number.NaN), ""],
])("reads %s", async (value, html) => {
  expect(await print("America/New_York", "date:'c'", value)).toBe(html);
});

test("timesince and timeuntil count from now by default", async () => {
  const span = 2.5 * 60_000;
  expect(await print("UTC", "timesince", new Date(Date.now() - 86_400_000 - span))).toBe("1\u00a0day");
  expect(await print("UTC", "timeuntil", new Date(Date.now() + 86_400_000 + span))).toBe("1\u00a0day");
});

test("timesince discounts leap days", async () => {
  expect(await print("UTC", "timesince:a", "1901-01-01", "2001-01-10")).toBe("100\u00a0years");
});
