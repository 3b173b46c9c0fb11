import Database from 'better-sqlite3';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Board } from '../../../src/shared/compare/board.ts';
import { csv } from '../../e2e/tables.ts';
import { randomStream } from '../../fixtures/random.ts';
import { Bench } from '../api/bench.ts';
import { cairn, cairnJson } from '../hosts/cairn-command.ts';
import { scratchFolder } from '../project/scratch-folder.ts';

const LINEAR = { learner: 'linear', grid: {} };
const STUMP = { learner: 'tree', grid: { maxDepth: [1] } };

const random = randomStream(1);
/** Noisy enough for the leak check to have no doubts. */
const houses = csv(['rooms', 'age', 'price'], 200, () => {
  const [rooms, age] = [1 + Math.floor(random() * 7), Math.floor(random() * 90)];
  return [rooms, age, 50 * rooms - age + 150 * random()];
});

async function openHouses() {
  const bench = new Bench();
  await bench.ask('files.open', { paths: [bench.file('houses.csv', houses)] });
  const { path } = (await bench.ask('app.state', {})).project!;
  const train = (given: object = {}) => {
    const data = { main: { dataset: 'houses' } };
    const experiment = { data, target: 'price', learners: [LINEAR, STUMP], ...given };
    return bench.ask('experiment.run', { experiment });
  };
  return { bench, path, train };
}

const namesIn = ({ cohorts }: Board) => cohorts.map(({ runs }) => runs);

test('runs are ranked together only where their rows are the same', async () => {
  const { bench, train } = await openHouses();
  const alone = { learners: [LINEAR] };
  await train({ ...alone, seed: 2 });
  await train({ ...alone, split: { folds: 0 } });
  await train({ ...alone, split: { by: 'group', column: 'age' } });
  await train({ target: 'rooms', task: 'classification', learners: [STUMP] });
  await train({ ...alone, target: 'rooms' });
  await train({ ...alone, split: { folds: 3 } });
  await train();

  const board = await bench.ask('compare.board', {});
  expect(board).toMatchObject({ target: 'price', targets: ['price', 'rooms'], metric: 'rmse' });
  expect(namesIn(board)).toEqual([[7, 6], [3], [2], [1]]);
  const [same, grouped, unvalidated, reseeded] = board.cohorts;
  expect(same.notes).toEqual([expect.stringMatching(/same rows, but .* different folds/)]);
  expect(grouped.notes).toEqual(['Rows of one age were resampled together.']);
  expect(unvalidated.notes).toEqual([expect.stringMatching(/ranked by their train scores/)]);
  expect(unvalidated.standings).toMatchObject([
    { verdict: null, interval: null, gap: null, testInterval: { low: expect.any(Number) } },
  ]);
  expect(reseeded.difference).toMatch(/What differs: the seed \(2, not 1\)\.$/);

  // The price is linear in the inputs, so a stump is far behind and a stack adds nothing.
  expect(same.standings.at(-1)).toMatchObject({ name: 'tree-2', verdict: 'worse' });
  expect(same.standings.filter(({ isSimplest }) => isSimplest)).toMatchObject([
    { learner: 'linear' },
  ]);
  for (const { interval, validation, train, gap } of same.standings) {
    expect(interval!.low).toBeLessThan(validation!);
    expect(interval!.high).toBeGreaterThan(validation!);
    expect(gap).toBe(validation! - train!);
  }

  expect(namesIn(await bench.ask('compare.board', { run: 6 }))).toEqual([[6]]);
  const rooms = await bench.ask('compare.board', { target: 'rooms', metric: 'f1' });
  expect(namesIn(rooms)).toEqual([[4]]);
  expect(rooms.notes).toEqual(['Left out, for taking "rooms" as a number: Run 5.']);
  await expect(bench.ask('compare.board', { metric: 'auc' })).rejects.toThrow(/have no AUC/);
  await expect(bench.ask('compare.board', { target: 'prise' })).rejects.toThrow(/mean "price"/);
});

test('a run with a leak stops leading once a later one leaves the column out', async () => {
  const bench = new Bench();
  const table = csv(['x', 'copy', 'y'], 200, (row) => [
    row % 7,
    (row * 37) % 101,
    (row * 37) % 101,
  ]);
  await bench.ask('files.open', { paths: [bench.file('t.csv', table)] });
  for (const ignore of [[], ['copy']]) {
    const experiment = {
      data: { main: { dataset: 't' } },
      target: 'y',
      learners: [LINEAR],
      ignore,
    };
    await bench.ask('experiment.run', { experiment });
  }
  const board = await bench.ask('compare.board', {});
  expect(namesIn(board)).toEqual([[2], [1]]);
  expect(board.cohorts[1].difference).toMatch(/^These could use "copy"/);
});

test('a stack outlives its members, and nothing outlives its run', async () => {
  const { bench, path, train } = await openHouses();
  const { id: run, models } = await train();
  const idOf = (name: string) => models.find((model) => model.name === name)!.id;
  const input = { paths: [bench.file('new.csv', houses)], keep: [] };
  const before = await bench.ask('prediction.run', { ...input, model: 'stack' });

  await bench.ask('model.edit', { model: idOf('stack'), name: ' mine ', isStarred: true });
  await bench.ask('model.delete', { model: idOf('linear') });
  await bench.ask('model.edit', { model: idOf('tree'), name: 'linear', note: 'A stump.' });
  expect((await bench.ask('app.state', {})).project!.runs[0].models).toMatchObject([
    { name: 'mine', isStarred: true, members: [{ name: 'linear (deleted)' }, { name: 'linear' }] },
    { name: 'linear', note: 'A stump.', isStarred: false },
  ]);
  expect((await bench.ask('prediction.run', { ...input, model: 'mine' })).head).toEqual(
    before.head,
  );
  await expect(bench.ask('model.edit', { model: idOf('linear') })).rejects.toThrow(/no model/);
  const edit = (change: object) => bench.ask('model.edit', { model: idOf('tree'), ...change });
  await expect(edit({ name: 'mine' })).rejects.toThrow(/has a model "mine" already/);
  await expect(edit({ threshold: 0.4 })).rejects.toThrow(/predicts a number/);

  await bench.ask('run.delete', { run });
  const next = await train({ learners: [LINEAR] });
  expect([next.id, next.models[0].id, next.trials[0].id]).toEqual([2, 4, 3]);
  await bench.ask('dataset.remove', { dataset: next.dataset });
  await bench.ask('run.delete', { run: next.id });
  await bench.workbench.close();
  const file = new Database(path);
  const tables = file.prepare(`SELECT name FROM sqlite_schema WHERE type = 'table'`).pluck().all();
  const filled = tables.filter((name) => file.prepare(`SELECT 1 FROM ${name}`).get());
  file.close();
  expect(filled).toEqual(['sqlite_sequence']);
});

test('the command line compares, edits and deletes', async () => {
  const folder = scratchFolder();
  const table = csv(['x', 'y'], 100, (row) => [row % 10, row % 10 > 4 !== (row % 13 === 0)]);
  writeFileSync(join(folder, 't.csv'), table);
  await cairn(folder, 'train t.csv --target y --project p.cairn --learner tree --learner bayes');

  const edit = 'model p.cairn tree --rename =1+1 --star --note kept --threshold 0.3';
  expect(await cairnJson(folder, edit)).toMatchObject({ name: '=1+1', threshold: 0.3 });
  const { stdout } = await cairn(folder, 'compare p.cairn --metric accuracy --out b.csv');
  expect(stdout).toMatch(/^Accuracy of y \(higher is better\)[^]*^=1\+1 \* .* to .* kept$/m);
  expect(stdout).toContain('not at the one saved with =1+1');
  expect(readFileSync(join(folder, 'b.csv'), 'utf8')).toMatch(/^1,'=1\+1,Run 1,tree,accuracy,/m);

  expect(await cairnJson(folder, 'model p.cairn =1+1 --threshold default --unstar')).toMatchObject({
    threshold: null,
    isStarred: false,
    note: 'kept',
  });
  expect(await cairnJson(folder, 'model p.cairn bayes --delete')).toEqual({ deleted: ['bayes'] });
  expect(await cairn(folder, 'compare p.cairn --out p.cairn')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('it is the project'),
  });
});
