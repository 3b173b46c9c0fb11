import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import type { ProjectView } from '../../../src/shared/requests.ts';
import { csv, houses } from '../../e2e/tables.ts';
import { scratchFolder } from '../project/scratch-folder.ts';
import { cairn, cairnJson, startCairn } from './cairn-command.ts';

const TRAIN = 'train houses.csv --target price --project p.cairn';

function folderWith(files: Record<string, string>): string {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

function viewIn(folder: string): ProjectView {
  const project = ProjectFile.open(join(folder, 'p.cairn'));
  const view = project.view();
  project.close();
  return view;
}

test('help goes to stdout, and is no error', async () => {
  const { code, stdout, stderr } = await cairn(scratchFolder(), 'train --help');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/--target <COL>[^]*--threads <N>/);
});

test('inspect describes a table, with the common options before the command', async () => {
  const folder = folderWith({ 'a.csv': 'n,day,name\n1,2020-02-29,x\n,2020-03-02,y\n4,,\n' });
  const { stdout } = await cairn(folder, '--json --threads 1 inspect a.csv');
  expect(JSON.parse(stdout)).toEqual({
    receipt: { files: [expect.objectContaining({ name: 'a.csv' })], spellings: [], changes: [] },
    rows: 3,
    columns: [
      { name: 'n', type: 'number', missing: 1, min: 1, max: 4, mean: 2.5 },
      {
        name: 'day',
        type: 'date',
        missing: 1,
        min: '2020-02-29',
        max: '2020-03-02',
        mean: '2020-03-01',
      },
      { name: 'name', type: 'text', missing: 1 },
    ],
    head: [
      [1, '2020-02-29', 'x'],
      [null, '2020-03-02', 'y'],
      [4, null, null],
    ],
    warnings: [],
  });
  expect(readdirSync(folder)).toEqual(['a.csv']);
});

test('a table’s control characters are shown, not sent to the terminal', async () => {
  const folder = folderWith({
    'a.csv': csv(['n', 'label'], 400, (row) => [row, row || '\x1b[2J']),
  });
  const { stdout } = await cairn(folder, 'inspect a.csv');
  expect(stdout).toContain('\\x1b[2J');
  expect(stdout).not.toContain('\x1b');
});

test('training again reuses an unchanged table, and predict takes the best so far', async () => {
  const folder = folderWith({ 'houses.csv': houses });
  await cairnJson(folder, `${TRAIN} --learner linear`);
  const second = await cairn(folder, `${TRAIN} --learner tree --set maxDepth=1,2`);
  expect(second.stdout).toMatch(
    /^tree +[\d.]+ +[\d.]+ +[\d.]+ +[\d.]+ +maxDepth=2 \(1 tree, depth 2, 7 nodes\)$/m,
  );
  expect(second.stderr).toContain('An earlier model, linear, scores better');
  expect(viewIn(folder).datasets).toHaveLength(1);

  const predict = 'predict p.cairn houses.csv --out out.csv';
  expect(await cairnJson(folder, predict)).toMatchObject({ model: 'linear', rows: 200 });
  await cairnJson(folder, `${predict} --model tree`);
  const lines = readFileSync(join(folder, 'out.csv'), 'utf8').trim().split('\n').slice(1);
  expect(new Set(lines.map((line) => line.split(',')[0])).size).toBe(4);

  writeFileSync(join(folder, 'houses.csv'), houses.replace('north', 'south'));
  expect((await cairnJson(folder, `${TRAIN} --learner tree`)).best).toBe('tree-2');
  expect(viewIn(folder).datasets.map(({ name }) => name)).toEqual(['houses', 'houses-2']);
  // There is no journal, no part of an output, and no home for a recent list.
  expect(readdirSync(folder)).toEqual(['houses.csv', 'out.csv', 'p.cairn']);
});

test('run reads files beside the experiment, or those that --data names', async () => {
  const experiment = {
    data: { main: { files: ['houses.csv'] } },
    target: 'price',
    learners: [{ learner: 'linear', grid: { regParam: [0, 1] } }],
  };
  const folder = folderWith({
    'study/experiment.json': `\ufeff${JSON.stringify(experiment)}`,
    'study/houses.csv': houses,
    'parts/1.csv': houses,
    'parts/2.csv': houses,
    'parts/.hidden': '',
  });
  const run = 'run study/experiment.json --project p.cairn';
  expect(await cairnJson(folder, run)).toMatchObject({ rows: { imported: 200 }, trials: [{}, {}] });
  expect((await cairnJson(folder, `${run} --data main=parts`)).rows.imported).toBe(400);
});

test('a failed trial is listed with its reason; with no other, the run fails', async () => {
  const table = csv(['huge', 'x', 'price'], 100, (row) => [`${1 + (row % 9)}e200`, row, row * 2]);
  const folder = folderWith({ 'houses.csv': table });
  const linear = `${TRAIN} --learner linear --set regParam=0.5`;

  const partly = await cairn(folder, `${linear} --learner tree`);
  expect(partly.code).toBe(0);
  expect(partly.stdout).toMatch(/1 trial failed:\n {2}linear regParam=0\.5: \w+/);
  expect(partly.stdout).toContain('Best by validation score: tree');

  expect(await cairn(folder, linear)).toMatchObject({ code: 2, stdout: '' });
  expect(viewIn(folder).runs.map(({ status }) => status)).toEqual(['finished', 'failed']);
});

test.skipIf(process.platform === 'win32')(
  'a run locks its project, and Ctrl+C cancels it cleanly',
  async () => {
    const folder = folderWith({ 'houses.csv': houses });
    await cairnJson(folder, `${TRAIN} --learner linear`);
    const path = join(folder, 'p.cairn');
    const savedAt = statSync(path).mtimeMs;

    const endless = '--learner gbt --set maxIter=100000 --folds 100 --threads 1';
    const training = startCairn(folder, `${TRAIN} ${endless}`);
    onTestFinished(async () => void (await training.stop('SIGKILL')));
    await vi.waitUntil(() => statSync(path).mtimeMs !== savedAt, { timeout: 60_000 });

    const rival = await cairn(folder, 'predict p.cairn houses.csv --out out.csv');
    expect(rival).toMatchObject({ code: 2, stderr: expect.stringContaining('another Cairn') });

    const ending = await training.stop('SIGINT');
    const advice = `What has finished is saved. To go on: cairn resume ${path}\n`;
    expect(ending).toEqual({ code: 1, stdout: '', stderr: `${advice}cairn: Cancelled.\n` });
    expect(readdirSync(folder)).toEqual(['houses.csv', 'p.cairn']);
    expect(viewIn(folder).runs.map(({ status }) => status)).toEqual(['finished', 'cancelled']);
  },
);
