import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Database from "libsql";
import { readSettings } from "../settings.ts";
import { migrate } from "./migrations.ts";

/** Values for a statement's `:name` parameters. */
export type Bindings = Readonly<Record<string, string | number | null>>;

let connection: Database.Database | undefined;
const statements = new Map<string, Database.Statement<[Bindings]>>();

/** Opens the file that every query then uses, creating and migrating it as needed. */
export function openDatabase(path: string = readSettings().DEMO_DATABASE): Database.Database {
  connection?.close();
  connection = undefined;
  statements.clear();
  try {
    mkdirSync(dirname(path), { recursive: true });
    const database = new Database(path);
    database.exec("PRAGMA busy_timeout = 5000; PRAGMA foreign_keys = ON");
    migrate(database);
    // With FULL, a commit is on the disk before we answer the request.
    database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -32000");
    connection = database;
    return database;
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(`Cannot open the database ${path}: ${reason}. DEMO_DATABASE can name another file.`, { cause });
  }
}

/** Opened on first use, so that importing a component touches no file. */
function database(): Database.Database {
  return connection ?? openDatabase();
}

function prepared(sql: string): Database.Statement<[Bindings]> {
  const statement = statements.get(sql) ?? database().prepare<[Bindings]>(sql);
  statements.set(sql, statement);
  return statement;
}

export function all<Row>(sql: string, bindings: Bindings = {}): Row[] {
  return prepared(sql).all(bindings) as Row[];
}

export function first<Row>(sql: string, bindings: Bindings = {}): Row | undefined {
  return all<Row>(sql, bindings)[0];
}

/** The one number that a query selects. */
export function selectNumber(sql: string, bindings: Bindings = {}): number {
  return Number(Object.values(first<object>(sql, bindings) ?? {})[0]);
}

/** Runs a write, and gives the id of the row that it inserted, if any. */
export function run(sql: string, bindings: Bindings = {}): number {
  return Number(prepared(sql).run(bindings).lastInsertRowid);
}

export function transaction<Result>(work: () => Result): Result {
  return database().transaction(work).immediate();
}
