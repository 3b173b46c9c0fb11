import { FORMAT, type Format, type Migration } from '../../../src/main/project/format.ts';

const TAGS = 'CREATE TABLE tags (name TEXT NOT NULL) STRICT;';

/** A made-up format, two after the real one: the first adds a table, and the second does this. */
export function laterFormat(apply: Migration['apply']): Format {
  const schema = FORMAT.schema + TAGS;
  const addTags: Migration = { schema: FORMAT.schema, apply: (database) => database.exec(TAGS) };
  return { schema, migrations: [...FORMAT.migrations, addTags, { schema, apply }] };
}

export const SHOUTING = laterFormat((database) =>
  database.exec('UPDATE datasets SET name = upper(name)'),
);
