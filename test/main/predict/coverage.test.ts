import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../fixtures/random.ts';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { Bench } from '../api/bench.ts';
import { fixed } from '../experiment/synthetic-runs.ts';

const boosting = { maxIter: 40, maxDepth: 7, learningRate: 0.2 };
const learners = [
  fixed('linear'),
  fixed('gbt', boosting),
  fixed('gbt', boosting, { bag: true, name: 'bag' }),
  fixed('tree', { maxDepth: 12 }, { bag: true, name: 'bag of deep trees' }),
];

const cases = [
  {
    file: 'bike/hour.csv',
    target: 'cnt',
    ignore: ['instant', 'dteday', 'casual', 'registered'],
    targetTransform: 'log',
  },
  {
    file: 'classic/california/housing.csv',
    target: 'median_house_value',
    ignore: [],
    targetTransform: 'none',
  },
];

describe.skipIf(!hasSharedData)('intervals cover 90% ± 2 of the test rows', () => {
  test.for(cases)('of $file, with the transform $targetTransform', async ({ file, ...given }) => {
    const bench = new Bench();
    const [header, ...lines] = readFileSync(sharedData(file), 'utf8').trim().split(/\r?\n/);
    const random = randomStream(1);
    const parts = Object.groupBy(lines, () => (random() < 0.25 ? 'test' : 'train'));
    const write = (part: 'train' | 'test') =>
      bench.file(`${part}.csv`, [header, ...parts[part]!].join('\n'));
    await bench.ask('files.open', { paths: [write('train')] });
    const data = { main: { dataset: 'train' } };
    const experiment = { data, ...given, split: { test: 0 }, learners };
    const { models } = await bench.ask('experiment.run', { experiment });
    expect(models).toHaveLength(learners.length + 1);

    const [paths, out] = [[write('test')], bench.file('out.csv', '')];
    for (const { name } of models) {
      const { score } = await bench.ask('prediction.run', {
        paths,
        model: name,
        keep: [given.target],
      });
      await bench.ask('prediction.save', { path: out });
      const [, ...saved] = readFileSync(out, 'utf8').trim().split('\n');
      const rows = saved.map((line) => line.split(',', 4).map(Number));
      const covered = rows.filter(([actual, , lower, upper]) => lower <= actual && actual <= upper);
      const coverage = covered.length / rows.length;
      expect.soft(Math.abs(coverage - 0.9), name).toBeLessThanOrEqual(0.02);
      expect(score!.coverage).toBe(coverage);
      const isSound = ([, value, lower, upper]: number[]) =>
        Math.min(0, value) <= lower && lower <= value && value <= upper && upper >= 0;
      expect(rows.filter((row) => !isSound(row))).toEqual([]);
    }
  });
});
