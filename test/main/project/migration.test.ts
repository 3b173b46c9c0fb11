import Database from 'better-sqlite3';
import { readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { FORMAT, versionOf } from '../../../src/main/project/format.ts';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { InputError } from '../../../src/shared/errors.ts';
import { addDataset } from './contents.ts';
import { laterFormat, SHOUTING } from './later-formats.ts';
import { digestOf, scratchFolder } from './scratch-folder.ts';

const BACKUP = `study.format-${versionOf(FORMAT)}`;

async function oldProject(): Promise<string> {
  const project = ProjectFile.create(join(scratchFolder(), 'study.cairn'));
  await addDataset(project);
  project.close();
  return project.path;
}

test('an older project is backed up, and then taken through each later format once', async () => {
  const path = await oldProject();
  const before = digestOf(path);
  writeFileSync(join(dirname(path), `${BACKUP}.cairn`), 'an earlier backup');

  for (let opening = 0; opening < 2; opening++) {
    const project = ProjectFile.open(path, SHOUTING);
    expect(project.view().datasets).toMatchObject([{ name: 'TABLE', rows: 5 }]);
    project.close();
  }
  expect(readdirSync(dirname(path))).toHaveLength(3);
  expect(digestOf(join(dirname(path), `${BACKUP}-2.cairn`))).toBe(before);
  expect(() => ProjectFile.open(path)).toThrow(/newer Cairn/);
});

test('the backup is whole before the migration begins', async () => {
  const path = await oldProject();
  const digests = [digestOf(path)];
  const format = laterFormat(() => digests.push(digestOf(join(dirname(path), `${BACKUP}.cairn`))));
  ProjectFile.open(path, format).close();
  expect(digests[1]).toBe(digests[0]);
});

test.each([
  ['fails', 'UPDATE datasets SET name = 1; SELECT nothing_at_all', /could not be brought/],
  ['leaves other tables', 'DROP TABLE tags', /tables came out wrong/],
  ['loses a row that is needed', 'DELETE FROM datasets', /row has gone/],
  ['leaves what cannot be read', `UPDATE datasets SET columns = '{'`, /damaged/],
])('a migration that %s changes nothing', async (_name, sql, message) => {
  const path = await oldProject();
  const before = digestOf(path);
  const open = () =>
    ProjectFile.open(
      path,
      laterFormat((database) => database.exec(sql)),
    );
  expect(open).toThrow(InputError);
  expect(open).toThrow(message);
  expect(digestOf(path)).toBe(before);
  expect(readdirSync(dirname(path))).toEqual(['study.cairn']);
});

test('an older file’s own trigger is found before a migration could set it off', async () => {
  const path = await oldProject();
  new Database(path).exec('CREATE TRIGGER t AFTER UPDATE ON datasets BEGIN SELECT 1; END').close();
  expect(() => ProjectFile.open(path, SHOUTING)).toThrow(/tables have been altered/);
  expect(readdirSync(dirname(path))).toEqual(['study.cairn']);
});
