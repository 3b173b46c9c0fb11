import Database from 'better-sqlite3';
import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { addDataset, beginRun, bytes, columns, experiment, model, trial } from './contents.ts';
import { digestOf, scratchFolder } from './scratch-folder.ts';

function closedAtEnd(project: ProjectFile): ProjectFile {
  onTestFinished(() => project.close());
  return project;
}

async function newProject(): Promise<ProjectFile> {
  const project = closedAtEnd(ProjectFile.create(join(scratchFolder(), 'study.cairn')));
  await addDataset(project);
  return project;
}

function reopen(project: ProjectFile): ProjectFile {
  project.close();
  return closedAtEnd(ProjectFile.open(project.path));
}

test('a closed project is one SQLite file that says what it is', async () => {
  const project = await newProject();
  project.close();
  expect(readdirSync(dirname(project.path))).toEqual(['study.cairn']);

  const database = new Database(project.path, { readonly: true });
  const pragma = (name: string): unknown => database.pragma(name, { simple: true });
  expect(pragma('application_id')).toBe(Buffer.from('Cair').readInt32BE());
  expect(pragma('user_version')).toBe(1);
  expect(pragma('journal_mode')).toBe('delete');
  expect(pragma('integrity_check')).toBe('ok');
  database.close();
});

test('a dataset comes back with the columns that are asked for, in their order', async () => {
  const table = reopen(await newProject()).datasets.table(1);
  expect(table.dataset).toMatchObject({ name: 'table', rows: 5, columns });
  expect(table.chunkRows).toEqual([3, 2]);
  const chunk = table.read(1, [1, 0]);
  expect(chunk.rows).toBe(2);
  expect(chunk.columns.map(String)).toEqual(['y of chunk 1', 'x of chunk 1']);
});

test('putting a chunk again replaces it, and a taken name gets a number', async () => {
  const project = await newProject();
  const { id, name } = await addDataset(project, 'table', (sink) =>
    sink.put(0, { rows: 9, columns: [bytes('a'), bytes('b'), bytes('c')] }),
  );
  expect(name).toBe('table-2');
  expect(project.datasets.table(id).read(0, [0]).columns.map(String)).toEqual(['x of chunk 0']);
});

test('a run comes back whole, its models ranked by validation and not by test', async () => {
  const project = await newProject();
  const recording = beginRun(project);
  const failed = { ...trial, error: 'It diverged.', train: null, validation: null };
  recording.addTrials([trial, failed]);
  const linear = await recording.addModel(model('linear', 9));
  const gbt = await recording.addModel(model('gbt', 5));
  const members = [
    { id: gbt, weight: 0.75 },
    { id: linear, weight: 0.25 },
  ];
  const stack = await recording.addModel(model('stack', 7, { members }));
  recording.warn('Few rows.');
  recording.end('finished');

  const reopened = reopen(project);
  const [run] = reopened.runs.list();
  expect(run).toEqual(recording.snapshot());
  expect(run).toMatchObject({ status: 'finished', experiment, warnings: ['Few rows.'] });
  expect(run.trials).toMatchObject([trial, failed]);
  expect(run.models.map(({ name }) => name)).toEqual(['gbt', 'stack', 'linear']);
  expect(run.models[1].members).toEqual([
    { name: 'gbt', weight: 0.75 },
    { name: 'linear', weight: 0.25 },
  ]);
  const { memberBlobs } = reopened.models.fitted(stack);
  expect(memberBlobs.map(String)).toEqual(['fitted gbt', 'fitted linear']);
  expect(String(reopened.models.heldOut(gbt))).toBe('predictions of gbt');
});

test('a model’s name is unique across runs', async () => {
  const project = await newProject();
  for (let run = 0; run < 3; run++) await beginRun(project).addModel(model('gbt', 1));
  expect(project.runs.list().map(({ models }) => models[0].name)).toEqual([
    'gbt',
    'gbt-2',
    'gbt-3',
  ]);
});

test('a model of many pieces comes back whole, and one that was cut short is swept away', async () => {
  const project = await newProject();
  const blob = randomBytes(5 * 2 ** 20);
  const recording = beginRun(project);
  const id = await recording.addModel(model('forest', 1, { blob }));
  const unfinished = recording.addModel(model('gbt', 1, { blob }));
  project.close();
  await expect(unfinished).rejects.toThrow();
  const listBlobs = () => {
    const database = new Database(project.path);
    const pieces = database.prepare('SELECT pieces FROM blob_pieces').pluck().all();
    database.close();
    return pieces;
  };
  expect(listBlobs()).toEqual([3, 3, 3, 3]);

  const reopened = ProjectFile.open(project.path);
  expect(reopened.runs.list()[0].models).toHaveLength(1);
  await beginRun(reopened).addModel(model('linear', 1));
  expect(blob.equals(reopened.models.fitted(id).blob)).toBe(true);
  reopened.close();
  expect(listBlobs()).toEqual([3, 3, 3, 1]);
});

test('a failed import larger than the cache changes no byte', async () => {
  const first = await newProject();
  // Space that was once in use is where a rollback could leave traces.
  first.saveDraft({ ...experiment, ignore: Array.from({ length: 50_000 }, (_, at) => `c${at}`) });
  first.saveDraft(experiment);
  first.close();
  const before = digestOf(first.path);

  const project = reopen(first);
  const failing = addDataset(project, 'large', (sink) => {
    const blob = randomBytes(2 ** 20);
    for (let index = 0; index < 24; index++) sink.put(index, { rows: 1, columns: [blob] });
    throw new Error('Bad line.');
  });
  await expect(failing).rejects.toThrow('Bad line.');
  project.close();
  expect(digestOf(project.path)).toBe(before);
});

test('a new project whose first import fails leaves no file', async () => {
  const folder = scratchFolder();
  const project = ProjectFile.create(join(folder, 'new.cairn'));
  await expect(addDataset(project, 'bad', () => Promise.reject(new Error()))).rejects.toThrow();
  project.close();
  expect(readdirSync(folder)).toEqual([]);
});

test('during an import rows can be read, and a draft outlives the import’s failure', async () => {
  const project = await newProject();
  const failing = addDataset(project, 'bad', (sink) => {
    sink.put(0, { rows: 1, columns: [bytes('new')] });
    project.saveDraft({ ...experiment, target: 'edited' });
    expect(project.view().draft?.target).toBe('edited');
    expect(project.view().datasets).toHaveLength(1);
    expect(String(project.datasets.table(1).read(0, [0]).columns[0])).toBe('x of chunk 0');
    throw new Error('Bad line.');
  });
  await expect(failing).rejects.toThrow('Bad line.');
  expect(reopen(project).view()).toMatchObject({ draft: { target: 'edited' }, datasets: [{}] });
});

test('a draft that could not be read back is not saved', async () => {
  const project = await newProject();
  const draft = { ...experiment, learners: [{ learner: 'oracle' }] };
  expect(() => project.saveDraft(draft)).toThrow(/learner/);
  expect(reopen(project).view().draft).toBeNull();
});

test('two open projects do not touch each other', async () => {
  const [one, other] = [await newProject(), await newProject()];
  beginRun(one).addTrials([trial]);
  other.close();
  expect(one.runs.list()).toMatchObject([{ status: 'running', trials: [trial] }]);
  expect(reopen(other).runs.list()).toEqual([]);
});
