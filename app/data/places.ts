import { all } from "./database.ts";

/** Country, then city, then time zone. */
export const PLACES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Australia: { Melbourne: "Australia/Melbourne", Perth: "Australia/Perth", Sydney: "Australia/Sydney" },
  Canada: { Montréal: "America/Toronto", Toronto: "America/Toronto", Vancouver: "America/Vancouver" },
  France: { Lyon: "Europe/Paris", Nantes: "Europe/Paris", Paris: "Europe/Paris" },
  Germany: { Berlin: "Europe/Berlin", Hamburg: "Europe/Berlin", München: "Europe/Berlin" },
  Sweden: { Göteborg: "Europe/Stockholm", Malmö: "Europe/Stockholm", Stockholm: "Europe/Stockholm" },
  "United Kingdom": { Bristol: "Europe/London", Edinburgh: "Europe/London", London: "Europe/London" },
  "United States": { Chicago: "America/Chicago", "New York": "America/New_York", Seattle: "America/Los_Angeles" },
};

const zones = new Map(Object.entries(PLACES).map(([country, cities]) => [country, new Map(Object.entries(cities))]));

export function countries(): string[] {
  return choices(zones.keys(), all("SELECT DISTINCT country AS name FROM contacts"));
}

export function citiesOf(country: string): string[] {
  const sql = "SELECT DISTINCT city AS name FROM contacts WHERE country = :country";
  return choices(zones.get(country)?.keys() ?? [], all(sql, { country }));
}

export function timeZoneOf({ country, city }: { country: string; city: string }): string | undefined {
  return zones.get(country)?.get(city);
}

/** The known places, with those that imports have brought. */
function choices(known: Iterable<string>, stored: { name: string }[]): string[] {
  const names = new Set([...known, ...stored.map(({ name }) => name)]);
  return [...names].filter(Boolean).sort((a, b) => a.localeCompare(b, "en"));
}
