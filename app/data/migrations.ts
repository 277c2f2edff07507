import type Database from "libsql";

/** Step n takes the file from version n - 1 to n. Add new steps at the end, and never edit one that has shipped. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE contacts (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     email TEXT NOT NULL UNIQUE,
     phone TEXT NOT NULL,
     company TEXT NOT NULL,
     country TEXT NOT NULL,
     city TEXT NOT NULL,
     status TEXT NOT NULL,
     name_key TEXT NOT NULL,
     company_key TEXT NOT NULL,
     city_key TEXT NOT NULL,
     words TEXT NOT NULL
   ) STRICT;
   CREATE INDEX contacts_by_name ON contacts (name_key, id, status);
   CREATE INDEX contacts_by_company ON contacts (company_key, id, status);
   CREATE INDEX contacts_by_city ON contacts (city_key, id, status);
   CREATE INDEX contacts_by_status ON contacts (status);
   CREATE INDEX contacts_by_employer ON contacts (company, name_key);
   CREATE INDEX contacts_by_place ON contacts (country, city);

   CREATE VIRTUAL TABLE search USING fts5 (words, content = contacts, content_rowid = id, prefix = '1 2', detail = none);

   CREATE TABLE state (is_seeded INTEGER NOT NULL, revision INTEGER NOT NULL) STRICT;
   INSERT INTO state VALUES (0, 0);

   CREATE TRIGGER contact_added AFTER INSERT ON contacts BEGIN
     INSERT INTO search (rowid, words) VALUES (new.id, new.words);
     UPDATE state SET revision = revision + 1;
   END;
   CREATE TRIGGER contact_changed AFTER UPDATE ON contacts BEGIN
     INSERT INTO search (search, rowid, words) VALUES ('delete', old.id, old.words);
     INSERT INTO search (rowid, words) VALUES (new.id, new.words);
     UPDATE state SET revision = revision + 1;
   END;
   CREATE TRIGGER contact_deleted AFTER DELETE ON contacts BEGIN
     INSERT INTO search (search, rowid, words) VALUES ('delete', old.id, old.words);
     UPDATE state SET revision = revision + 1;
   END;`,

  `CREATE TABLE notes (
     id INTEGER PRIMARY KEY,
     contact_id INTEGER NOT NULL REFERENCES contacts ON DELETE CASCADE,
     text TEXT NOT NULL,
     written_at TEXT NOT NULL
   ) STRICT;
   CREATE INDEX notes_by_contact ON notes (contact_id);`,

  `CREATE TABLE imports (
     id INTEGER PRIMARY KEY,
     file_name TEXT NOT NULL,
     encoding TEXT NOT NULL,
     ignored_columns TEXT NOT NULL,
     total INTEGER NOT NULL,
     done INTEGER NOT NULL DEFAULT 0
   ) STRICT;
   CREATE TABLE import_files (import_id INTEGER PRIMARY KEY REFERENCES imports, text TEXT NOT NULL) STRICT;
   CREATE TABLE import_rows (
     import_id INTEGER NOT NULL REFERENCES imports,
     row INTEGER NOT NULL,
     name TEXT NOT NULL,
     email TEXT NOT NULL,
     outcome TEXT NOT NULL,
     problem TEXT NOT NULL,
     PRIMARY KEY (import_id, row)
   ) STRICT, WITHOUT ROWID;
   CREATE INDEX import_rows_by_outcome ON import_rows (import_id, outcome, row);`,
];

/** Brings the file up to date, wholly or not at all. Its version is SQLite's `user_version`. */
export function migrate(database: Database.Database, steps: readonly string[] = MIGRATIONS): void {
  const read = (sql: string): number => (database.prepare(sql).raw().get() as [number])[0];
  database
    .transaction(() => {
      const version = read("PRAGMA user_version");
      if (version > steps.length) {
        throw new Error(`it has version ${version}, and this demo knows only up to ${steps.length}. Update the demo`);
      }
      if (version === 0 && read("SELECT count(*) FROM sqlite_schema") > 0) {
        throw new Error("it holds another program's tables");
      }
      for (const [index, step] of steps.entries()) {
        if (index >= version) database.exec(`${step}; PRAGMA user_version = ${index + 1}`);
      }
    })
    .immediate();
}
