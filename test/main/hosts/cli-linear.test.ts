import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { digestOf, scratchFolder } from '../project/scratch-folder.ts';
import { cairnJson } from './cairn-command.ts';

const HOURS = sharedData('bike/hour.csv');

function folderWith(experiment: object): string {
  const folder = scratchFolder();
  const whole = {
    data: { main: { files: [HOURS] } },
    target: 'cnt',
    ignore: ['instant', 'dteday', 'casual', 'registered', 'weathersit'],
    categorical: ['season', 'yr', 'mnth', 'hr', 'holiday', 'weekday', 'workingday'],
    split: { test: 0, folds: 0 },
    ...experiment,
  };
  writeFileSync(join(folder, 'e.json'), JSON.stringify(whole));
  return folder;
}

describe.skipIf(!hasSharedData)('on the hourly bike rentals', () => {
  test.each([
    ['none', [28166.3824, 129.4506, 1.4974], [119.3092, 116.954635]],
    ['log', [38606.0875, 135.2726, 1.3516], [45.860945, 43.255904]],
  ])(
    'gradient descent with the transform %s has the published figures',
    async (targetTransform, scores, first) => {
      const learners = [{ learner: 'linear', grid: { solver: 'sgd', maxIter: 10, stepSize: 0.2 } }];
      const folder = folderWith({ targetTransform, learners });
      const [{ train }] = (await cairnJson(folder, 'run e.json --project p.cairn')).models;
      expect([train.mse, train.mae, train.rmsle]).toEqual(
        scores.map((score) => expect.closeTo(score, 4)),
      );

      await cairnJson(folder, 'predict p.cairn --out out.csv', HOURS);
      const lines = readFileSync(join(folder, 'out.csv'), 'utf8').split(/\r?\n/).slice(1, 3);
      expect(lines.map(parseFloat)).toEqual(first.map((value) => expect.closeTo(value, 6)));
    },
  );

  test('a stack of the convex learners predicts alike on one thread and four', async () => {
    const folder = folderWith({
      learners: [
        { learner: 'glm', grid: { family: 'poisson', regParam: 0.001 } },
        { learner: 'logistic', grid: { regParam: 0.001, elasticNetParam: 0.5 }, bands: {} },
        { learner: 'svm', grid: { regParam: 0.01 }, bands: { method: 'binary' } },
      ],
      stack: { method: 'sameRows', learner: 'linear' },
    });
    for (const threads of [1, 4]) {
      const { models } = await cairnJson(
        folder,
        `run e.json --project ${threads}.cairn --threads ${threads}`,
      );
      expect(models).toHaveLength(4);
      await cairnJson(
        folder,
        `predict ${threads}.cairn --model ${models.find(({ learner }) => learner === 'stack')!.name} --out ${threads}.csv`,
        HOURS,
      );
    }
    expect(digestOf(join(folder, '1.csv'))).toBe(digestOf(join(folder, '4.csv')));
  });
});
