import Database from 'better-sqlite3';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { InputError } from '../../../src/shared/errors.ts';
import { addDataset, beginRun, model, trial } from './contents.ts';
import { digestOf, scratchFolder } from './scratch-folder.ts';

async function savedProject(): Promise<string> {
  const project = ProjectFile.create(join(scratchFolder(), 'study.cairn'));
  await addDataset(project);
  const recording = beginRun(project);
  recording.addTrials([trial]);
  await recording.addModel(model('gbt', 1));
  recording.end('finished');
  project.close();
  return project.path;
}

function edit(sql: string): (path: string) => void {
  return (path) => void new Database(path).exec(sql).close();
}

function rewrite(sql: string): (path: string) => void {
  return (path) =>
    void new Database(path).unsafeMode().exec(`PRAGMA writable_schema = ON; ${sql}`).close();
}

const HIDDEN_TRIGGER = `INSERT INTO sqlite_schema VALUES ('trigger', 'sqlite_x', 'draft', 0,
  'CREATE TRIGGER sqlite_x AFTER INSERT ON draft BEGIN DELETE FROM trials; END')`;
const OWN_CONSTRAINT = `UPDATE sqlite_schema SET sql = replace(sql, 'id = 1', 'randomblob(1e9)')`;
const OWN_MEMBER = `UPDATE models SET learner = 'stack'; INSERT INTO stack_members VALUES (1, 0, 1, 1)`;

/** Gives the function that kills the other process. */
async function holdElsewhere(path: string, activity: string): Promise<() => Promise<void>> {
  const script = join(import.meta.dirname, 'holder.ts');
  const holder = spawn(process.execPath, [script, path, activity], { stdio: [0, 'pipe', 2] });
  const ended = once(holder, 'close');
  const kill = async (): Promise<void> => {
    holder.kill('SIGKILL');
    await ended;
  };
  onTestFinished(kill);
  await once(holder.stdout!, 'data');
  return kill;
}

describe('a file that is refused is left as it was', () => {
  test.each<[string, (path: string) => void, RegExp]>([
    ['an empty file', (path) => writeFileSync(path, ''), /not a Cairn project/],
    ['a table', (path) => writeFileSync(path, 'a,b\n1,2\n'.repeat(50)), /not a Cairn project/],
    [
      'another program’s database',
      edit('PRAGMA application_id = 7; PRAGMA journal_mode = WAL'),
      /not a Cairn project/,
    ],
    ['a newer format', edit('PRAGMA user_version = 2'), /newer Cairn \(format 2/],
    ['half a file', (path) => truncateSync(path, statSync(path).size / 2), /damaged/],
    ['a lost table', edit('DROP TABLE draft'), /damaged/],
    ['a lost column', edit('ALTER TABLE trials DROP COLUMN error'), /damaged/],
    ['a trigger', edit('CREATE TRIGGER extra AFTER INSERT ON runs BEGIN SELECT 1; END'), /damaged/],
    ['a trigger with one of SQLite’s names', rewrite(HIDDEN_TRIGGER), /tables have been altered/],
    ['a constraint of its own', rewrite(OWN_CONSTRAINT), /tables have been altered/],
    ['a write-ahead log', edit('PRAGMA journal_mode = WAL'), /journal_mode/],
    ['a stack within itself', edit(OWN_MEMBER), /damaged.*member/],
    ['broken JSON', edit(`UPDATE runs SET experiment = '{'`), /damaged.*experiment/],
    ['text for a score', edit(`UPDATE models SET train = '{"rmse":"a"}'`), /damaged.*train\.rmse/],
    ['an unknown learner', edit(`UPDATE trials SET learner = 'oracle'`), /damaged.*learner/],
  ])('%s', async (_name, spoil, message) => {
    const path = await savedProject();
    spoil(path);
    const before = digestOf(path);
    expect(() => ProjectFile.open(path)).toThrow(InputError);
    expect(() => ProjectFile.open(path)).toThrow(message);
    expect(digestOf(path)).toBe(before);
    expect(readdirSync(dirname(path))).toEqual(['study.cairn']);
  });
});

test('a flipped bit in a chunk or a model is reported when it is read', async () => {
  const path = await savedProject();
  const contents = readFileSync(path);
  for (const text of ['x of chunk 1', 'fitted gbt']) contents[contents.indexOf(text)] ^= 1;
  writeFileSync(path, contents);

  const project = ProjectFile.open(path);
  expect(() => project.datasets.table(1).read(1, [0])).toThrow(/damaged.*"table".*checksum/);
  expect(() => project.models.fitted(1)).toThrow(/damaged.*"gbt".*checksum/);
  project.close();
});

test('a second process is refused; once the first is dead its run shows as interrupted', async () => {
  const path = await savedProject();
  const kill = await holdElsewhere(path, 'run');
  expect(() => ProjectFile.open(path)).toThrow(/open in another Cairn/);

  await kill();
  const project = ProjectFile.open(path);
  expect(project.runs.list()).toMatchObject([
    { status: 'finished' },
    { status: 'interrupted', trials: [trial] },
  ]);
  project.close();
  expect(readdirSync(dirname(path))).toEqual(['study.cairn']);
});

test('an import that is killed is undone when the project is next opened', async () => {
  const path = await savedProject();
  const [before, size] = [digestOf(path), statSync(path).size];
  const kill = await holdElsewhere(path, 'import');
  expect(() => ProjectFile.open(path)).toThrow(/open in another Cairn/);
  await kill();
  expect(statSync(path).size).toBeGreaterThan(size);

  ProjectFile.open(path).close();
  expect(digestOf(path)).toBe(before);
  expect(readdirSync(dirname(path))).toEqual(['study.cairn']);
});

test('a name that ends in a space does not reach the file without it', async () => {
  const path = await savedProject();
  expect(() => ProjectFile.create(`${path} `)).toThrow(/end in a space/);
  expect(readdirSync(dirname(path))).toEqual(['study.cairn']);
});

test('a project is never created over a file', async () => {
  const path = await savedProject();
  const before = digestOf(path);
  expect(() => ProjectFile.create(path)).toThrow(/a file there already/);
  expect(digestOf(path)).toBe(before);
});
