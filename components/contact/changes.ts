// Tells the open pages of a change to a contact, in the two ways that there are.
import type { OutOfBand } from "hono-components";
import type { Contact } from "../../app/data/contacts.ts";
import { LANGUAGES } from "../../app/languages.ts";
import { live } from "../../app/live.ts";
import { Total } from "../layout/total.ts";
import { Row } from "../list/row.ts";

/** A message has a limit on its size. */
const ROWS_AT_ONCE = 100;

/** The lists get content. It is rendered once for all who hear a topic, so each language has its own. */
async function tellLists(contentIn: (language: string) => OutOfBand[]): Promise<void> {
  for (const language of LANGUAGES) {
    const oob = [...contentIn(language), Total.element({ language })];
    await live.broadcast(`contacts:${language}`, { oob, trigger: { "contacts-changed": {} } });
  }
}

export const announceAdded = (): Promise<void> => tellLists(() => []);

export const announceDeleted = (id: number): Promise<void> =>
  tellLists(() => [{ content: "", target: `#contact-${id}`, swap: "delete" }]);

export async function announceEdited(contacts: Contact[]): Promise<void> {
  for (let start = 0; start < contacts.length; start += ROWS_AT_ONCE) {
    const some = contacts.slice(start, start + ROWS_AT_ONCE);
    // A morph keeps a row's tick and its focus.
    await tellLists((language) =>
      some.map((contact) => ({ content: Row.element({ kwargs: { contact }, language }), swap: "outerMorph" })),
    );
  }
  // A contact's page gets an event, and its parts ask their own Views.
  for (const { id } of contacts) await live.broadcast(`contact:${id}`, { trigger: { "contact-edited": {} } });
}
