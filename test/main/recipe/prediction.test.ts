import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Bench } from '../api/bench.ts';

// The price is exactly 2 × area + 10 × the town's rate, so a linear model gives it back.
const RATES = { Ely: 1, Rye: 5, Bath: 9 };
const towns = `name,rate\n${Object.entries(RATES).join('\n')}\n`;
const sales = [
  'town,size,price,remark',
  ...Array.from({ length: 30 }, (_, row) => {
    const [town, rate] = Object.entries(RATES)[row % 3];
    return `${town},${row + 10}x2,${4 * (row + 10) + 10 * rate},fine`;
  }),
  'Ely,1x1,-1,fine',
].join('\n');

const recipe = [
  { step: 'drop', columns: ['remark'] },
  { step: 'join', table: 'towns', key: 'town', on: 'name' },
  { step: 'rename', names: [{ from: 'size', to: 'plan' }] },
  {
    step: 'split',
    parts: [
      { column: 'plan', part: 1, name: 'long', type: 'number' },
      { column: 'plan', part: 2, name: 'wide', type: 'number' },
    ],
    separator: 'x',
  },
  { step: 'formula', name: 'area', formula: 'long * wide' },
  { step: 'filter', formula: 'area > 5' },
  { step: 'filter', formula: 'price > 0' },
  { step: 'dropDuplicates' },
  { step: 'keep', columns: ['area', 'rate', 'price'] },
];

async function trainAndReopen(): Promise<Bench> {
  const bench = new Bench();
  await bench.ask('files.open', { paths: [bench.file('towns.csv', towns)] });
  const run = await bench.ask('experiment.run', {
    experiment: {
      data: { main: { files: [bench.file('sales.csv', sales)] } },
      target: 'price',
      recipe,
      learners: [{ learner: 'linear', grid: {} }],
    },
  });
  expect(run.rows).toMatchObject({ imported: 31, prepared: 30 });
  await bench.ask('dataset.remove', { dataset: 1 });
  const { path } = (await bench.ask('app.state', {})).project!;
  await bench.ask('project.close', {});
  await bench.ask('files.open', { paths: [path] });
  return bench;
}

test('a reopened model runs its row steps on new rows, without the look-up dataset', async () => {
  const bench = await trainAndReopen();
  const paths = [bench.file('new.csv', 'size,town\n20x2,Rye\n2x2,Bath\n20x2,Rye\n20x2,Hull\n')];
  const { warnings } = await bench.ask('prediction.run', { paths, keep: [] });
  const out = join(bench.home, 'out.csv');
  await bench.ask('prediction.save', { path: out });

  const lines = readFileSync(out, 'utf8').trim().split('\n').slice(1);
  expect(lines).toHaveLength(4);
  [130, 98, 130].forEach((price, row) => expect(parseFloat(lines[row])).toBeCloseTo(price, 6));
  expect(lines.map((line) => line.includes('Training left out such rows: Step 6'))).toEqual([
    ...[false, true, false, false],
  ]);
  expect(warnings).toContainEqual(expect.stringMatching(/Step 2 .*no match: 1 \("Hull"\)/));
});

test('a table to be predicted needs the columns that the inputs are made from', async () => {
  const bench = await trainAndReopen();
  const paths = [bench.file('new.csv', 'area,rate,town\n40,5,Rye\n')];
  await expect(bench.ask('prediction.run', { paths, keep: [] })).rejects.toThrow(
    /lacks the column "size"/,
  );
});
