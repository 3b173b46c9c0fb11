import { expect, test } from 'vitest';
import { withFittedSteps } from '../../../src/main/recipe/fitted-stage.ts';
import { Stage } from '../../../src/main/recipe/stage.ts';
import { experimentSchema } from '../../../src/shared/experiment.ts';
import { csv } from '../../e2e/tables.ts';
import { Bench } from '../../main/api/bench.ts';
import { cairn } from '../../main/hosts/cairn-command.ts';
import { cellsOf, RecipeHarness } from '../../main/recipe/recipe-harness.ts';

const harness = new RecipeHarness(2);

async function prepare(text: string, given: object, chunkRows = 1e6) {
  const table = Stage.of(await harness.table(text, chunkRows));
  const experiment = experimentSchema.parse({ target: 'y', ...given });
  const result = await harness.scheduler.runJob('prepare', 'Prepare', (job) =>
    withFittedSteps(job, table, experiment, Infinity, harness.cache),
  );
  const columns = result.table.columns.map(({ name, type }) => `${name}:${type}`);
  const { changed, reports } = result;
  return { columns, cells: cellsOf(result.table), changed, reports: [...reports.values()] };
}

/** Every tenth `x` is wild. */
const wild = csv(['id', 'x', 'k', 'y'], 100, (row) => [
  row,
  row % 10 ? row % 7 : 1000,
  'abc'[row % 3],
  row % 11,
]);

test('columns keep their places and types, and the target and left-out ones their values', async () => {
  const text = [
    'k,y,day,k=a,note,on',
    'a,1,2024-01-01,1,,true',
    'b,,2030-01-01,9,x,false',
    'a,3,,3,,true',
    'b,5,2024-01-03,,z,false',
  ].join('\n');
  const recipe = [{ step: 'oneHot' }, { step: 'impute' }];
  const result = await prepare(text, { recipe, ignore: ['note'], split: { test: 0 } });
  expect(result.columns).toEqual([
    'k=a-2:number',
    'k=b:number',
    'y:number',
    'day:date',
    'k=a:number',
    'note:text',
    'on:boolean',
  ]);
  expect(result.cells).toEqual([
    [1, 0, 1, '2024-01-01', 1, null, true],
    [0, 1, null, '2030-01-01', 9, 'x', false],
    [1, 0, 3, '2024-01-02', 3, null, true],
    [0, 1, 5, '2024-01-03', 2, 'z', false],
  ]);
  expect(result.changed).toEqual(['day', 'k=a']);
});

test('the table is the same for any size of chunk', async () => {
  const recipe = [
    { step: 'outliers', rows: 'all' },
    { step: 'poolRare', keep: 1 },
    { step: 'targetEncode' },
  ];
  const whole = await prepare(wild, { recipe, ignore: ['id'] });
  expect(whole.cells.map(([id]) => id)).toEqual([...Array(100).keys()].filter((row) => row % 10));
  for (const rows of [1, 7])
    expect(await prepare(wild, { recipe, ignore: ['id'] }, rows)).toEqual(whole);
});

test('the preview reports on every step, in place, with or without a target', async () => {
  const bench = new Bench();
  await bench.ask('files.open', { paths: [bench.file('t.csv', wild)] });
  const recipe = [
    { step: 'drop', columns: ['id'] },
    { step: 'outliers', columns: ['x'], rows: 'all' },
    { step: 'impute', columns: ['id'] },
    { step: 'targetEncode' },
    { step: 'minMax', columns: ['x'] },
    { step: 'index', off: true },
  ];
  const preview = (target: string, steps: number) =>
    bench.ask('recipe.preview', {
      experiment: { data: { main: { dataset: 't' } }, target, recipe },
      steps,
    });

  const early = await preview('', 1);
  expect(early.rows).toBe(100);
  expect(early.steps.slice(1)).toMatchObject([
    { error: null, rows: { in: 100, out: 90 } },
    { error: expect.stringContaining('"id" is not an input'), rows: null },
    { error: expect.stringContaining('Choose the target'), rows: null },
    { error: null, rows: { in: 90, out: 90 } },
    { error: null, rows: null },
  ]);
  expect((await preview('k', 6)).steps[3].error).toBeNull();
  expect(await preview('y', 4)).toMatchObject({ rows: 90, changed: ['k'] });
  expect(await preview('y', 6)).toMatchObject({ rows: 90, changed: [] });
  const { token, changed } = await preview('y', 5);
  const rectangle = { firstRow: 0, rows: 3, firstColumn: 0, columns: 1 };
  const page = await bench.ask('prepared.page', { token, ...rectangle });
  expect([changed, page.cells]).toEqual([['x'], [[1 / 6], [2 / 6], [3 / 6]]]);
});

test('the command line warns when outliers have gone from the scores', async () => {
  const bench = new Bench();
  bench.file('t.csv', wild);
  const experiment = {
    data: { main: { files: ['t.csv'] } },
    target: 'y',
    recipe: [{ step: 'outliers', rows: 'all' }],
    learners: [{ learner: 'linear', grid: {} }],
  };
  bench.file('e.json', JSON.stringify(experiment));
  const { stdout, stderr } = await cairn(bench.home, 'run e.json --project p.cairn --threads 1');
  expect(stderr).toContain('Warning: The scores leave out outliers');
  const [, train, tested] = /(\d+) training rows, (\d+) test rows/.exec(stdout)!;
  expect(Number(train) + Number(tested)).toBe(90);
});
