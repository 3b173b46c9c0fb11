import { expect, test } from 'vitest';
import { setUp } from '../../../src/main/autopilot/set-up.ts';
import { resolveExperiment } from '../../../src/shared/experiment.ts';
import { bareDataset } from '../../fixtures/bare-dataset.ts';
import { times } from '../../fixtures/random.ts';

function splitFor(rows: number, change: object = {}) {
  const columns = ['y', ...times(15, String)].map((name) => ({ name, type: 'number', missing: 0 }));
  const experiment = resolveExperiment({ target: 'y', autopilot: {}, ...change });
  return setUp(experiment, { ...bareDataset, rows, columns }, 2).experiment.split;
}

test('the more rows there are for the time, the fewer fits validate a model', () => {
  expect(splitFor(5000).folds).toBe(8);
  expect(splitFor(80_000).folds).toBe(5);
  expect(splitFor(1_000_000).validation).toBe(0.1);
  expect(splitFor(25_000_000).validation).toBe(0.01);
  expect(splitFor(1_000_000, { budget: 7200 })).not.toHaveProperty('validation');
});

test('a small table has folds however short the time', () => {
  expect(splitFor(5000, { budget: 0.1 })).not.toHaveProperty('validation');
});

test('the user’s own validation, test share and way of dealing are kept', () => {
  const split = { folds: 4, repeats: 2, test: 0.3, by: 'group', column: '3' };
  expect(splitFor(5000, { split, autopilot: { validation: 'given' } })).toEqual(split);
  expect(splitFor(5000, { split })).toEqual({ ...split, folds: 5, repeats: 1 });
});
