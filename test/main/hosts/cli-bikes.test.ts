import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { digestOf, scratchFolder } from '../project/scratch-folder.ts';
import { cairnJson } from './cairn-command.ts';

const HOURS = sharedData('bike/hour.csv');
const TRAIN = 'train --target cnt --ignore instant,dteday,casual,registered';
const ALL_ROWS = '--test 0 --folds 0 --project p.cairn';

describe.skipIf(!hasSharedData)('on the hourly bike rentals', () => {
  test('a tree of depth 5 has the published scores and first predictions', async () => {
    const folder = scratchFolder();
    const tree = '--learner tree --set maxDepth=5 --set maxBins=32';
    const result = await cairnJson(folder, `${TRAIN} ${tree} ${ALL_ROWS}`, HOURS);
    expect(result).toMatchObject({
      rows: { imported: 17_379, prepared: 17_379, train: 17_379, test: 0 },
      best: 'tree',
      models: [
        {
          name: 'tree',
          learner: 'tree',
          params: { maxDepth: 5, maxBins: 32 },
          train: {
            mse: expect.closeTo(11560.7978, 4),
            mae: expect.closeTo(71.0969, 4),
            rmsle: expect.closeTo(0.6259, 4),
          },
          validation: null,
          test: null,
          seconds: expect.any(Number),
        },
      ],
    });

    await cairnJson(folder, 'predict p.cairn --out out.csv --keep instant', HOURS);
    const [header, ...lines] = readFileSync(join(folder, 'out.csv'), 'utf8').trim().split(/\r?\n/);
    expect(header).toBe('instant,prediction,lower,upper,note');
    expect(lines).toHaveLength(17_379);
    expect(lines.slice(0, 4).map((line) => Number(line.split(',')[1]))).toEqual(
      [54.913223, 54.913223, 53.171053, 14.284024].map((value) => expect.closeTo(value, 6)),
    );
  });

  test.each([
    [0.3, 0.8, 141.7984],
    [50, 0.2, 145.3475],
  ])('linear at regParam %d and elasticNetParam %d has RMSE %d', async (penalty, share, rmse) => {
    const linear = `--learner linear --set regParam=${penalty} --set elasticNetParam=${share}`;
    const { models } = await cairnJson(scratchFolder(), `${TRAIN} ${linear} ${ALL_ROWS}`, HOURS);
    expect(models[0].train.rmse).toBeCloseTo(rmse, 4);
  });

  test('the usual learners are accurate, and predict alike on one thread and two', async () => {
    const folder = scratchFolder();
    for (const threads of [1, 2]) {
      const project = `${threads}.cairn --threads ${threads}`;
      const { best, models } = await cairnJson(
        folder,
        `${TRAIN} --no-autopilot --folds 2 --project ${project}`,
        HOURS,
      );
      expect(models.map(({ name }) => name).sort()).toEqual([
        'forest',
        'gbt',
        'linear',
        'stack',
        'tree',
      ]);
      expect(models[0].name).toBe(best);
      expect(models[0].test.rmse).toBeLessThan(45);
      await cairnJson(folder, `predict ${project} --out ${threads}.csv`, HOURS);
    }
    expect(digestOf(join(folder, '1.csv'))).toBe(digestOf(join(folder, '2.csv')));
  }, 300_000);
});
