import Database from 'better-sqlite3';
import { APPLICATION_ID, SCHEMA } from './schema.ts';

/** What takes a project from one format to the next. */
export interface Migration {
  /** The whole schema of the format that it starts from. Only a file that has it is touched. */
  schema: string;
  /** It runs within a transaction, and with foreign keys off, so that it can rebuild tables. */
  apply(database: Database.Database): void;
}

export interface Format {
  schema: string;
  /** The first starts from format 1, the second from format 2, and so on. */
  migrations: readonly Migration[];
}

/** Any change to the tables, to what their JSON means or to a blob's layout adds a migration. */
export const FORMAT: Format = { schema: SCHEMA, migrations: [] };

/** SQLite's `user_version`. */
export function versionOf({ migrations }: Format): number {
  return migrations.length + 1;
}

/**
 * Makes an empty database a project. With `auto_vacuum` there are no free pages. SQLite does not
 * journal those, so without it a rollback would restore the file's meaning but not its bytes.
 */
export function layOut(database: Database.Database, format: Format): Database.Database {
  return database.exec(`
    PRAGMA page_size = 8192;
    PRAGMA auto_vacuum = FULL;
    BEGIN;
    PRAGMA application_id = ${APPLICATION_ID};
    PRAGMA user_version = ${versionOf(format)};
    ${format.schema}
    COMMIT;`);
}

export function emptyProject(format: Format): Uint8Array {
  const database = layOut(new Database(':memory:'), format);
  const bytes = database.serialize();
  database.close();
  return bytes;
}

/**
 * Whether its statements are these, but for comments and spacing. That keeps out the triggers,
 * views, computed columns and constraints through which a file could have its own SQL run.
 */
export function hasSchema(database: Database.Database, schema: string): boolean {
  const reference = new Database(':memory:').exec(schema);
  const expected = statementsOf(reference);
  reference.close();
  return statementsOf(database) === expected;
}

const TOKEN = /--[^\n]*|'[^']*'|"\w+"|\w+|\S/g;
/** What ANALYZE leaves, in a file that has been looked at with another program. */
const STATISTICS = /^CREATE TABLE sqlite_stat\d\([\w,]+\)$/;

function statementsOf(database: Database.Database): string {
  const all = database.prepare('SELECT sql FROM sqlite_schema ORDER BY name').pluck().all();
  const statements = all.map(String).filter((sql) => !STATISTICS.test(sql));
  const tokens = statements.map((sql) =>
    (sql.match(TOKEN) ?? [])
      .filter((token) => !token.startsWith('--'))
      // Renaming a table puts its name in quotes.
      .map((token) => token.replace(/^"(\w+)"$/, '$1')),
  );
  return JSON.stringify(tokens);
}
