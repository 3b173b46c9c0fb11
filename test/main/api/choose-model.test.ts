import { expect, test } from 'vitest';
import { chooseModel } from '../../../src/main/api/choose-model.ts';
import type { RunOutline } from '../../../src/main/project/runs.ts';
import { experimentSchema } from '../../../src/shared/experiment.ts';

function run(scores: Record<string, number>, change: object = {}, dataset = 1): RunOutline {
  const models = Object.entries(scores).map(([name, rmse]) => {
    return { name, train: { rmse: -rmse }, validation: { rmse }, test: { rmse: -rmse } };
  });
  const experiment = experimentSchema.parse({ target: 'y', ...change });
  return { dataset, experiment, models } as RunOutline;
}

test('the best of comparable runs is chosen, the later of equals, past a run with no model', () => {
  const runs = [run({ a: 1 }), run({ b: 1, c: 4 }), run({ d: 2 }), run({}, { target: 'z' })];
  expect(chooseModel(runs).model.name).toBe('b');
});

test.each([
  ['dataset', run({ earlier: 1 }, {}, 2)],
  ['target', run({ earlier: 1 }, { target: 'z' })],
  ['test share', run({ earlier: 1 }, { split: { test: 0.5 } })],
  ['number of folds', run({ earlier: 1 }, { split: { folds: 3 } })],
])('a better score with another %s counts only by name', (_difference, earlier) => {
  const runs = [earlier, run({ latest: 9 })];
  expect(chooseModel(runs).model.name).toBe('latest');
  expect(chooseModel(runs, 'earlier').run).toBe(earlier);
});

test('an unknown name gets a suggestion, and an empty project advice', () => {
  expect(() => chooseModel([run({ forest: 1 })], 'forrest')).toThrow('Did you mean "forest"?');
  expect(() => chooseModel([run({})])).toThrow('Train one first');
});

test('a model that uses a column which has since been left out is not chosen', () => {
  const runs = [
    run({ leaking: 1 }),
    run({ leaner: 5 }, { ignore: ['total', 'id'] }),
    run({ latest: 9 }, { ignore: ['total'] }),
  ];
  expect(chooseModel(runs).model.name).toBe('leaner');
});
