import Database from 'better-sqlite3';
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zstdDecompressSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { StagedFile } from '../../../src/main/project/staged-file.ts';
import { Cancelled } from '../../../src/shared/errors.ts';
import { describeRemains } from '../../../src/shared/project/remains.ts';
import { csv } from '../../e2e/tables.ts';
import { aboutFit, aboutRows, aboutTables, answer, predictions } from '../../formats/asking.ts';
import { sales } from '../../formats/contents.ts';
import { copySample, openIn, sampleFile } from '../../formats/sample.ts';
import { Bench } from '../api/bench.ts';
import { cairn, cairnJson } from '../hosts/cairn-command.ts';
import { addDataset, beginRun, experiment, model, trial } from './contents.ts';
import { digestOf, scratchFolder } from './scratch-folder.ts';

const ZSTD_FRAME = Buffer.from([0x28, 0xb5, 0x2f, 0xfd]);
const anywhere = { checkPlace: () => false };

function select(path: string, sql: string): unknown[] {
  const database = new Database(path, { readonly: true });
  const values = database.prepare(sql).pluck().all();
  database.close();
  return values;
}

/** The file's bytes, and then the contents of every compressed blob in it. */
function laidOpen(path: string): Buffer {
  const tables = select(
    path,
    `SELECT entry.name FROM sqlite_schema AS entry, pragma_table_info(entry.name) AS field
     WHERE field.type = 'BLOB'`,
  );
  const blobs = tables.flatMap((table) => select(path, `SELECT bytes FROM ${table}`) as Buffer[]);
  const inflated = blobs
    .filter((blob) => blob.includes(ZSTD_FRAME))
    .map((blob) => zstdDecompressSync(blob.subarray(blob.indexOf(ZSTD_FRAME))));
  return Buffer.concat([readFileSync(path), ...inflated]);
}

function holds(contents: Buffer, marker: string | number): boolean {
  if (contents.includes(String(marker))) return true;
  return (
    typeof marker === 'number' && contents.includes(Buffer.from(Float64Array.of(marker).buffer))
  );
}

test('a copy without data has none of the planted values but those that it declares', async () => {
  const secrets = {
    ignoredText: 'SECRET-patient-7',
    ignoredMaximum: 987654.321,
    unreadableCell: 'SECRET-unreadable',
    unmatchedKey: 'SECRET-unmatched',
    oneRowsTarget: 150.123456789,
    quotedByAFailedTrial: -4242.4242,
    titleLine: 'SECRET-title',
    fileName: 'SECRET-source',
    otherTablesColumn: 'SECRET-owner',
    deletedNote: 'SECRET-note',
  };
  const declared = { category: 'KEPT-ward', lookedUp: 'KEPT-region', greatestInput: 7654.321 };
  const rows = csv(['name', 'income', 'dose', 'ward', 'site', 'cost'], 200, (row) => [
    `SECRET-patient-${row}`,
    row === 9 ? secrets.ignoredMaximum : row,
    row === 3 ? secrets.unreadableCell : row % 10 === 0 ? declared.greatestInput : row % 23,
    row === 4 ? 'N/A' : [declared.category, 'b', 'c'][row % 3],
    row === 5 ? secrets.unmatchedKey : row % 2 === 0 ? 'east' : 'west',
    { 7: secrets.oneRowsTarget, 8: secrets.quotedByAFailedTrial }[row] ?? 100 + ((row * 7) % 97),
  ]);
  const sites = `site,region,owner\neast,${declared.lookedUp},SECRET-owner\nwest,far,nobody\n`;

  const bench = new Bench();
  const paths = [bench.file(`${secrets.fileName}.csv`, `${secrets.titleLine}\n\n${rows}`)];
  const options = { columns: [{ name: 'dose', type: 'number' as const }] };
  const { dataset } = await bench.ask('files.open', { paths, options });
  await bench.ask('dataset.rename', { dataset: dataset!, name: 'stays' });
  await bench.ask('files.open', { paths: [bench.file('sites.csv', sites)] });
  const given = {
    data: { main: { dataset: 'stays', files: paths } },
    target: 'cost',
    ignore: ['name', 'income', 'site'],
    recipe: [{ step: 'join', table: 'sites', key: 'site', on: 'site', columns: ['region'] }],
    split: { test: 0, folds: 2 },
    learners: [
      { learner: 'linear', grid: { regParam: [0.1] } },
      { learner: 'gbt', grid: { maxIter: [2], lossType: ['poisson'] } },
    ],
  };
  await bench.ask('draft.save', { experiment: given });
  const { models } = await bench.ask('experiment.run', { experiment: given });
  await bench.ask('model.edit', { model: models[0].id, note: secrets.deletedNote });

  const [whole, bare] = [join(bench.home, 'whole.cairn'), join(bench.home, 'bare.cairn')];
  await bench.ask('project.share', { path: whole });
  await bench.ask('model.edit', { model: models[0].id, note: '' });
  await bench.ask('project.share', { path: bare, withoutData: true });

  const found = (path: string, markers: Record<string, string | number>): string[] => {
    const contents = laidOpen(path);
    return Object.keys(markers).filter((name) => holds(contents, markers[name]));
  };
  expect(found(whole, secrets)).toEqual(Object.keys(secrets));
  expect(found(bare, { ...secrets, any: 'SECRET', folder: bench.home })).toEqual([]);
  expect(found(bare, declared)).toEqual(Object.keys(declared));
  for (const table of ['chunks', 'trial_predictions', 'model_predictions', 'checkpoints']) {
    expect(select(bare, `SELECT count(*) FROM ${table}`)).toEqual([0]);
  }

  const remains = await bench.ask('project.remains', {});
  expect(remains).toMatchObject({
    categories: [
      { column: 'ward', count: 3 },
      { column: 'region', count: 2 },
    ],
    numbers: ['dose'],
    lookups: [{ table: 'sites', rows: 2, columns: ['site', 'region'] }],
    smallestLeaf: null,
  });
  expect(describeRemains(remains)[0]).toEqual({
    text: 'The look-up table "sites": 2 rows of "site", "region".',
    isRevealing: true,
  });

  // Predicting follows this, to read a new file's marks as the training file's were read.
  const [{ receipt }] = (await openIn(bench, bare)).datasets;
  expect(receipt.changes).toEqual([
    { kind: 'missingMark', column: 'ward', count: 1, examples: [] },
  ]);
});

test('both copies predict to the last digit, and the one without data takes its rows back', async () => {
  const bench = new Bench();
  const view = await openIn(bench, copySample(bench.home));
  const best = view.runs.flatMap(({ models }) => models.slice(0, 1));
  const predictAll = async (): Promise<string[][]> => {
    const [table, out] = [sampleFile('new-rows.csv'), join(bench.home, 'out.csv')];
    const all = [];
    for (const { name } of best) all.push(await predictions(bench.workbench, name, table, out));
    return all;
  };
  const original = await predictAll();
  const [whole, bare] = [join(bench.home, 'whole.cairn'), join(bench.home, 'bare.cairn')];
  const copy = await bench.ask('project.share', { path: whole });
  await bench.ask('project.share', { path: bare, withoutData: true });
  expect(copy).toMatchObject({ bytes: statSync(whole).size, runs: 5, unfinishedRuns: 1 });

  const { datasets, runs, draft } = view;
  expect(await openIn(bench, whole)).toMatchObject({ datasets, runs, draft });
  expect(await predictAll()).toEqual(original);

  const shared = await openIn(bench, bare);
  expect(await predictAll()).toEqual(original);
  expect(shared.runs.map(({ models }) => models)).toEqual(runs.map(({ models }) => models));
  for (const question of best.flatMap(aboutFit)) {
    expect(await answer(bench.workbench, question)).toMatchObject({ ok: true });
  }
  await bench.ask('compare.board', { run: 1 });
  for (const format of ['js', 'onnx', 'experiment'] as const) {
    await bench.ask('model.export', { format, model: 'gbt', path: join(bench.home, format) });
  }
  await bench.ask('report.save', { run: 1, path: join(bench.home, 'report.html') });
  for (const question of [...aboutTables(shared), ...aboutRows(best[0])]) {
    expect(await answer(bench.workbench, question), question[0]).toMatchObject({
      failure: { kind: 'input', message: expect.stringMatching(/without (the|its) rows/) },
    });
  }

  const from = { paths: [bench.file('mine.csv', sales(40, 3))] };
  await bench.ask('dataset.refresh', { dataset: shared.datasets[0].id, from });
  const again = { ...runs[1].experiment, learners: [{ learner: 'bayes' }], stack: [] };
  expect((await bench.ask('experiment.run', { experiment: again })).rows.imported).toBe(40);
  expect(await predictAll()).toEqual(original);
});

describe('while the project changes', () => {
  /** Large enough for the copy to take several slices. */
  async function busyProject(): Promise<{ project: ProjectFile; copy: string }> {
    const folder = scratchFolder();
    const project = ProjectFile.create(join(folder, 'study.cairn'));
    onTestFinished(() => project.close());
    await addDataset(project);
    const first = beginRun(project);
    await first.addModel(model('forest', 1, { blob: randomBytes(24 * 2 ** 20) }));
    first.end('finished');
    return { project, copy: join(folder, 'copy.cairn') };
  }

  function opened(path: string): ProjectFile {
    expect(select(path, 'PRAGMA integrity_check')).toEqual(['ok']);
    expect(select(path, 'PRAGMA freelist_count')).toEqual([0]);
    const project = ProjectFile.open(path);
    onTestFinished(() => project.close());
    return project;
  }

  test('a run under way is copied as it stood, and as unfinished', async () => {
    const { project, copy } = await busyProject();
    const recording = beginRun(project);
    recording.addTrials([trial]);
    project.runs.plan(experiment);
    await project.share(copy, true, {
      ...anywhere,
      onProgress: () => recording.addTrials([trial]),
    });

    expect(recording.snapshot().trials.length).toBeGreaterThan(1);
    expect(select(copy, 'SELECT count(*) FROM pending')).toEqual([0]);
    const { runs, models } = opened(copy);
    expect(runs.list()[1]).toMatchObject({ status: 'interrupted', trials: [trial] });
    expect(Buffer.compare(models.fitted(1).blob, project.models.fitted(1).blob)).toBe(0);
  });

  test('an import under way is left out', async () => {
    const { project, copy } = await busyProject();
    await addDataset(project, 'arriving', (sink) => {
      sink.put(0, { rows: 1, columns: [randomBytes(9)] });
      return project.share(copy, true, anywhere);
    });
    expect(select(copy, 'SELECT DISTINCT dataset FROM chunks')).toEqual([1]);
    expect(opened(copy).datasets.list()).toMatchObject([{ name: 'table' }]);
  });

  test('a model that is deleted meanwhile is not half copied', async () => {
    const { project, copy } = await busyProject();
    const onProgress = (): void => project.models.delete(1);
    expect(await project.share(copy, true, { ...anywhere, onProgress })).toMatchObject({
      models: 0,
    });
    expect(select(copy, 'SELECT count(*) FROM blob_pieces')).toEqual([0]);
    expect(select(copy, `SELECT seq FROM sqlite_sequence WHERE name = 'models'`)).toEqual([1]);
  });

  test('a copy that is given up leaves nothing, and never had the final name', async () => {
    const { project, copy } = await busyProject();
    const stopping = new AbortController();
    const onProgress = (): void => stopping.abort(existsSync(copy));
    const sharing = project.share(copy, true, { ...anywhere, signal: stopping.signal, onProgress });
    await expect(sharing).rejects.toThrow(Cancelled);
    expect(stopping.signal.reason).toBe(false);
    expect(readdirSync(join(copy, '..')).filter((name) => !name.startsWith('study'))).toEqual([]);
  });
});

test('cairn share says what remains, clears a dead process’s litter, and replaces only if told', async () => {
  const folder = scratchFolder();
  const before = digestOf(copySample(folder));
  const living = new StagedFile(join(folder, 'other.cairn'));
  onTestFinished(() => living.discard());
  const litter = living.path.replace(`-${process.pid}-`, '-2147483646-');
  writeFileSync(litter, 'half a copy');

  const line = 'share sample.cairn --out copy.cairn';
  const { stdout } = await cairn(folder, `${line} --without-data`);
  expect(stdout).toContain('! The look-up table "shops": 4 rows of "shop", "floor", "chain".');
  expect(stdout).toContain('The classes of "sold": "no", "yes".');
  expect([existsSync(litter), existsSync(living.path)]).toEqual([false, true]);

  expect(await cairn(folder, line)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('add --replace'),
  });
  const result = await cairnJson(folder, `${line} --replace`);
  expect(result).toMatchObject({ out: 'copy.cairn', withoutData: false, remains: null });
  expect(digestOf(join(folder, 'sample.cairn'))).toBe(before);
});
