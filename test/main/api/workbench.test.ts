import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { csv, houses } from '../../e2e/tables.ts';
import { digestOf } from '../project/scratch-folder.ts';
import { Bench } from './bench.ts';
import { pointsIn } from '../../fixtures/points.ts';

const data = { main: { dataset: 'houses' } };
const quick = { data, target: 'price', learners: [{ learner: 'linear', grid: {} }] };
const endless = {
  ...quick,
  split: { folds: 20 },
  learners: [...quick.learners, { learner: 'gbt', grid: { maxIter: 100_000, maxDepth: [5, 6] } }],
};

test.each([
  ['constructor', {}, /no request "constructor"/],
  ['table.page', { dataset: 'one' }, /table\.page is not valid at dataset/],
  ['model.delete', { model: 1 }, /No project is open/],
  ['sample.open', { name: 'wether' }, /Did you mean "weather"/],
])('the request %s with %j is answered with a reason', async (name, input, message) => {
  expect(await new Bench().workbench.request(name, input)).toEqual({
    ok: false,
    failure: { kind: 'input', message: expect.stringMatching(message) },
  });
});

describe('opening', () => {
  test('a dropped table becomes a project file, announced before the answer', async () => {
    const bench = new Bench();
    const answer = await bench.ask('files.open', { paths: [bench.file('houses.csv', houses)] });
    const path = join(bench.home, 'projects', 'houses.cairn');
    expect(existsSync(path)).toBe(true);
    expect(bench.events.at(-1)).toMatchObject({
      type: 'state',
      state: {
        job: null,
        project: { path, datasets: [{ id: answer.dataset, rows: 200 }] },
        recent: [{ path, exists: true }],
      },
    });
    const rectangle = { firstRow: 1, rows: 1, firstColumn: 0, columns: 3 };
    const { cells } = await bench.ask('table.page', { dataset: 1, ...rectangle });
    expect(cells).toEqual([[2, 37, 'south']]);
  });

  test('a bad or a cancelled first import leaves nothing behind', async () => {
    const bench = new Bench();
    const empty = bench.ask('files.open', { paths: [bench.file('nothing.csv', '')] });
    await expect(empty).rejects.toThrow(/nothing\.csv.*empty/);
    const cancelled = bench.workbench.request('files.open', {
      paths: [bench.file('houses.csv', houses)],
    });
    await bench.ask('job.cancel', {});
    expect(await cancelled).toMatchObject({ failure: { kind: 'cancelled' } });
    expect(readdirSync(join(bench.home, 'projects'))).toEqual([]);
    expect(await bench.ask('app.state', {})).toMatchObject({ project: null, recent: [] });
  });

  test('a page and a draft are served during an import, and outlive its cancelling', async () => {
    const bench = new Bench();
    const path = await bench.dropHouses();
    const other = bench.file('other.csv', houses);
    const [, page] = await Promise.all([
      bench.workbench.request('files.open', { paths: [other] }),
      bench.ask('table.page', { dataset: 1, firstRow: 0, rows: 1, firstColumn: 2, columns: 1 }),
      bench.ask('draft.save', { experiment: { target: 'age' } }),
      bench.ask('job.cancel', {}),
    ]);
    expect(page.cells).toEqual([['north']]);

    await bench.ask('project.close', {});
    await bench.ask('files.open', { paths: [path] });
    const { project } = await bench.ask('app.state', {});
    expect(project).toMatchObject({ datasets: [{ name: 'houses' }], draft: { target: 'age' } });
  });

  test('the open project stays open when it, or a bad one, is opened', async () => {
    const bench = new Bench();
    const path = await bench.dropHouses();
    expect(await bench.ask('files.open', { paths: [path] })).toEqual({ dataset: null });
    const bad = bench.file('bad.cairn', houses);
    await expect(bench.ask('files.open', { paths: [bad] })).rejects.toThrow('not a Cairn project');
    await expect(bench.ask('files.open', { paths: [bad, path] })).rejects.toThrow('by itself');
    expect((await bench.ask('app.state', {})).project?.path).toBe(path);
  });

  test('a sample opens as a new project with its target chosen', async () => {
    const bench = new Bench();
    await bench.dropHouses();
    await bench.ask('sample.open', { name: 'weather' });
    const { project, recent } = await bench.ask('app.state', {});
    expect(project).toMatchObject({ datasets: [{ rows: 2922 }], draft: { target: 'temp_max' } });
    expect(recent.map(({ name }) => name)).toEqual(['Daily weather', 'houses']);
  });
});

describe('training', () => {
  test('a run is announced as it begins and ends, and is there after a restart', async () => {
    const first = new Bench();
    const path = await first.dropHouses();
    const run = await first.ask('experiment.run', { experiment: quick });
    expect(first.events.find(({ type }) => type === 'run')).toMatchObject({
      run: { status: 'running', trials: [] },
    });
    expect(first.events.slice(-2)).toEqual([
      { type: 'job', job: null },
      { type: 'run', run: { ...run, status: 'finished' } },
    ]);
    await first.workbench.close();

    const second = new Bench(first.home);
    await second.ask('files.open', { paths: [path] });
    expect((await second.ask('app.state', {})).project?.runs).toEqual([run]);
    await second.workbench.close();
    const [points] = pointsIn(path, run.models);
    expect(points.part).toBe('test');
    expect(points.actual).toHaveLength(40);
  });

  test('an experiment that the data refuses leaves no trace', async () => {
    const bench = new Bench();
    const path = await bench.dropHouses();
    await bench.ask('project.close', {});
    const before = digestOf(path);
    await bench.ask('files.open', { paths: [path] });
    const refused = bench.ask('experiment.run', { experiment: { ...quick, target: 'prise' } });
    await expect(refused).rejects.toThrow('Did you mean "price"?');
    await bench.workbench.close();
    expect(digestOf(path)).toBe(before);
  });

  test('a run keeps its project open, and when cancelled keeps its trials', async () => {
    const bench = new Bench();
    await bench.dropHouses();
    const running = bench.workbench.request('experiment.run', { experiment: endless });
    await bench.firstTrial();
    await expect(bench.ask('project.close', {})).rejects.toThrow('still working');
    await bench.ask('job.cancel', {});

    const { project, job } = await bench.ask('app.state', {});
    expect(job).toBeNull();
    expect(project?.runs).toMatchObject([{ status: 'cancelled', trials: [{ learner: 'linear' }] }]);
    expect(await running).toMatchObject({ failure: { kind: 'cancelled' } });
  });

  test('closing during a run cancels it, and leaves one file', async () => {
    const first = new Bench();
    const path = await first.dropHouses();
    void first.workbench.request('experiment.run', { experiment: endless });
    await first.firstTrial();
    await first.workbench.close();
    expect(readdirSync(join(first.home, 'projects'))).toEqual(['houses.cairn']);

    const second = new Bench(first.home);
    await second.ask('files.open', { paths: [path] });
    expect((await second.ask('app.state', {})).project?.runs[0].status).toBe('cancelled');
  });
});

test('predictions wait to be saved, and a failed request takes the earlier ones away', async () => {
  const bench = new Bench();
  const project = await bench.dropHouses();
  await bench.ask('experiment.run', { experiment: quick });
  const table = csv(['id', 'district', 'age', 'rooms'], 3, (row) => [`h${row}`, 'east', 20, 3]);
  const paths = [bench.file('new.csv', table)];
  const out = join(bench.home, 'out.csv');

  const prediction = await bench.ask('prediction.run', { paths, keep: ['id'] });
  expect(prediction).toMatchObject({ model: 'linear', rows: 3, files: paths });
  for (const path of [project, paths[0]]) {
    await expect(bench.ask('prediction.save', { path })).rejects.toThrow('Choose another file');
  }
  await bench.ask('prediction.save', { path: out });
  const [id, value] = readFileSync(out, 'utf8').split('\n')[1].split(',');
  expect(id).toBe('h0');
  // 50 × rooms − age + 100, and 5 on average from the remainder that the table adds.
  expect(Math.abs(Number(value) - 235)).toBeLessThan(2);

  const lacking = bench.ask('prediction.run', { paths, keep: ['absent'] });
  await expect(lacking).rejects.toThrow('absent');
  await expect(bench.ask('prediction.save', { path: out })).rejects.toThrow('no predictions');
});
