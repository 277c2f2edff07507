import type { ContactInput } from "../data/contacts.ts";
import { wordsOf } from "../data/words.ts";

export type Column = keyof ContactInput | "givenName" | "familyName";

/** What each column may be called, without case, spaces or punctuation. */
const TITLES: Record<Column, string[]> = {
  name: ["name", "fullname", "contactname", "displayname"],
  givenName: ["firstname", "givenname", "first"],
  familyName: ["lastname", "familyname", "surname", "last"],
  email: ["email", "emailaddress", "mail", "email1value"],
  phone: ["phone", "phonenumber", "telephone", "tel", "mobile", "mobilephone", "phone1value"],
  company: ["company", "companyname", "organization", "organisation", "organizationname"],
  country: ["country", "countryregion"],
  city: ["city", "town"],
  status: ["status"],
};

const COLUMNS = new Map(
  Object.entries(TITLES).flatMap(([column, titles]) => titles.map((title) => [title, column as Column] as const)),
);

/** Longer text is no title, and normalising it can take quadratic time. */
export const LONGEST_WORD = 100;

export interface Header {
  titles: readonly string[];
  /** Where each column is. Of two titles for one column, the first counts. */
  places: ReadonlyMap<Column, number>;
  /** Whether "Name" stands beside only one part of a name, and so may be the other part. */
  isNamePart: boolean;
}

const keyOf = (title = ""): string => (title && title.length <= LONGEST_WORD ? wordsOf(title).join("") : "");

/** The columns that a row names. Undefined if it lacks a name or an email, and so is no header. */
export function readHeader(titles: readonly string[]): Header | undefined {
  const places = new Map<Column, number>();
  for (const [place, title] of titles.entries()) {
    const column = COLUMNS.get(keyOf(title.trim()));
    if (column && !places.has(column)) places.set(column, place);
  }
  const parts = Number(places.has("givenName")) + Number(places.has("familyName"));
  if (!places.has("email") || (parts === 0 && !places.has("name"))) return undefined;
  return {
    titles: titles.map((title) => title.trim()),
    places,
    isNamePart: parts === 1 && keyOf(titles[places.get("name") ?? -1]) === "name",
  };
}
