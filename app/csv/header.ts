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

/** The column that each cell names, or nothing if the row is no header. Of two titles for one column, the first counts. */
export function readHeader(cells: readonly string[]): (Column | undefined)[] | undefined {
  const columns = cells.map((cell) => COLUMNS.get(wordsOf(cell).join("")));
  if (!columns.includes("email")) return undefined;
  if (!columns.some((column) => column === "name" || column === "givenName" || column === "familyName"))
    return undefined;
  return columns.map((column, index) => (columns.indexOf(column) === index ? column : undefined));
}
