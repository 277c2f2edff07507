import { all, run } from "./database.ts";

export interface Note {
  text: string;
  writtenAt: string;
}

export function notesOf(contactId: number): Note[] {
  return all("SELECT text, written_at AS writtenAt FROM notes WHERE contact_id = :contactId ORDER BY id DESC", {
    contactId,
  });
}

export function latestNotes(limit: number): (Note & { contactId: number; name: string })[] {
  const sql = `SELECT text, written_at AS writtenAt, contact_id AS contactId, name
    FROM notes JOIN contacts ON contacts.id = contact_id ORDER BY notes.id DESC LIMIT :limit`;
  return all(sql, { limit });
}

export function addNote(contactId: number, text: string, writtenAt = new Date()): void {
  const sql = "INSERT INTO notes (contact_id, text, written_at) VALUES (:contactId, :text, :writtenAt)";
  run(sql, { contactId, text, writtenAt: writtenAt.toISOString() });
}
